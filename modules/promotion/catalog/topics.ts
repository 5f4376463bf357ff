/** On the change feed. Every edit of a promotion's method or rules, or of a budget, is announced for its owner. */
export const TOPICS = { promotion: "promotion", campaign: "promotion_campaign", rebuild: "promotion_index" } as const
