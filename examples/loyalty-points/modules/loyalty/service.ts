import { MedusaError, MedusaService } from "medusa-like"
import { Award } from "./models/award.js"

export class LoyaltyService extends MedusaService({ Award }) {
  async awardOnce(award: { redemption_id: string; customer_id: string; points: number }): Promise<void> {
    try {
      await this.createAwards(award)
    } catch (error) {
      if (!(error instanceof MedusaError && error.code === "duplicate")) throw error
    }
  }

  async balanceOf(customerId: string): Promise<number> {
    const awards = await this.listAwards({ customer_id: customerId })
    return awards.reduce((sum, { points }) => sum + points, 0)
  }
}
