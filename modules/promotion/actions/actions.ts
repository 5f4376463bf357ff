export interface AddItemAdjustmentAction {
  action: "addItemAdjustment"
  item_id: string
  code: string
  amount: number
  is_tax_inclusive: boolean
}

export interface AddShippingMethodAdjustmentAction {
  action: "addShippingMethodAdjustment"
  shipping_method_id: string
  code: string
  amount: number
  is_tax_inclusive: boolean
}

export type ComputedAction =
  | AddItemAdjustmentAction
  | AddShippingMethodAdjustmentAction
  | { action: "removeItemAdjustment"; adjustment_id: string; item_id: string; code: string }
  | { action: "removeShippingMethodAdjustment"; adjustment_id: string; shipping_method_id: string; code: string }
  | { action: "campaignBudgetExceeded" | "promotionLimitExceeded"; code: string }
