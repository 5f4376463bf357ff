export interface AdditionalData {
  /** Not stored. The workflow's hook gets it. */
  additional_data?: Record<string, unknown> | null
}
