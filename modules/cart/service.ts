import { ulid } from "ulid"
import {
  MedusaError,
  MedusaService,
  type Clock,
  type InferTypeOf,
  type ModuleDependencies,
  type Repository,
} from "../../framework/index.js"
import { Cart } from "./models/cart.js"

export type CartRecord = InferTypeOf<typeof Cart>
export type CartState = Pick<
  CartRecord,
  "contents" | "promo_codes" | "evaluation" | "customer_id" | "email" | "sales_channel_id"
>

/** Stores carts. Pricing them takes another module, so they are changed through the cart workflows. */
export class CartService extends MedusaService({ Cart }, { readOnly: true }) {
  readonly #carts: Repository<typeof Cart>
  readonly #clock: Clock

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#carts = dependencies.repositoryOf(Cart)
    this.#clock = dependencies.clock
  }

  /** @internal */
  createCart(state: CartState): Promise<CartRecord> {
    // Knowing the id is all that a shopper needs, so it has fresh randomness, which ordinary ids do not.
    return this.#carts.create({ ...state, id: `cart_${ulid()}` })
  }

  /** @internal */
  async deleteCart(id: string): Promise<void> {
    await this.lockOpenCart(id)
    await this.#carts.delete(id)
  }

  /**
   * Locks the cart's row until the transaction ends. A completion that lost its process may have lost the cart's
   * lock with it, so the row itself says when one is under way.
   * @internal
   */
  async lockCart(id: string): Promise<CartRecord> {
    await this.#carts.lock(id)
    const cart = await this.#carts.retrieve(id)
    if (cart.redemption_id === null || cart.completed_at !== null) return cart
    throw new MedusaError("conflict", "The cart is being completed. Try again shortly.", "cart_completing")
  }

  /** @internal */
  async lockOpenCart(id: string): Promise<CartRecord> {
    const cart = await this.lockCart(id)
    if (cart.completed_at === null) return cart
    throw new MedusaError("not_allowed", "A completed cart cannot change. Create a new one.", "cart_completed")
  }

  /** @internal */
  updateCart(id: string, changes: Partial<CartState & Pick<CartRecord, "redemption_id">>): Promise<CartRecord> {
    return this.#carts.update({ id, ...changes })
  }

  /** @internal */
  markCompleted(id: string): Promise<CartRecord> {
    return this.#carts.update({ id, completed_at: this.#clock.now() })
  }

  /** @internal */
  async reopenCart(id: string): Promise<void> {
    await this.#carts.update({ id, redemption_id: null, completed_at: null })
  }
}
