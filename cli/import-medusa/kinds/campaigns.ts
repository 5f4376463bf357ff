import { deleteCampaignsWorkflow } from "../../../workflows/campaign/delete-campaigns.js"
import { columnsOf, inTurn, type Crossing, type Kind } from "../kind.js"

const CAMPAIGN = columnsOf("campaign", "id, name, description, campaign_identifier, starts_at, ends_at, created_at")
const BUDGET = columnsOf("budget", "id, type, limit, currency_code, attribute, created_at")

const SELECT = `
  select id, name, ${CAMPAIGN} || jsonb_build_object('budget', (
    select ${BUDGET} from promotion_campaign_budget budget where campaign_id = campaign.id and deleted_at is null)) as data
  from promotion_campaign campaign where deleted_at is null order by id`

export function campaigns({ container }: Crossing): Kind {
  const { importer } = container.resolve("promotion")
  return {
    key: "campaign",
    noun: "campaign",
    auditedAs: "campaign",
    batchSize: 500,
    select: SELECT,
    create: (records) => importer.createCampaigns(records.map(({ data }) => data)),
    update: inTurn((data) => importer.updateCampaign(data)),
    remove: (ids) => deleteCampaignsWorkflow(container).run({ input: { ids } }),
  }
}
