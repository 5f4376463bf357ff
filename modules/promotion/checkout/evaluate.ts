import { validate } from "../../../framework/index.js"
import type { Evaluation } from "../pricing/evaluation.js"
import { measureCart } from "../pricing/measure-cart.js"
import { type CheckoutDependencies, priceCart } from "./price-cart.js"
import { EvaluateInput } from "./requests.js"

export async function evaluate(dependencies: CheckoutDependencies, input: EvaluateInput): Promise<Evaluation> {
  const { cart, promo_codes, at = dependencies.clock.now(), as_new_customer } = validate(EvaluateInput, input, "input")
  const request = { cart: measureCart(cart), codes: promo_codes, at, asNewCustomer: as_new_customer }
  return (await priceCart(dependencies, request)).evaluation
}
