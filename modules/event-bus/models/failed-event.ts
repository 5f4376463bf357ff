import { model } from "../../../framework/index.js"

/** An event that one subscriber could not take. */
export const FailedEvent = model
  .define("failed_event", {
    id: model.id({ prefix: "fevt" }).primaryKey(),
    event_id: model.text().searchable(),
    name: model.text().searchable(),
    /** The same as `name`, or `*`. */
    subscribed_name: model.text().hidden(),
    subscriber_id: model.text().searchable(),
    /** Text, because jsonb refuses some strings that JSON allows. */
    data_json: model.text().hidden(),
    data: model.json().computed((row) => `${row}.data_json::json`),
    attempts: model.number(),
    error: model.text().searchable(),
  })
  .indexes([{ on: ["event_id", "subscribed_name", "subscriber_id"], unique: true }, { on: ["created_at", "id"] }])
  .volatile()
