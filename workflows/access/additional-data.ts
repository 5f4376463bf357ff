export interface WithAdditionalData {
  /** Not stored. The workflow's hook gets it. */
  additional_data?: Record<string, unknown> | null
}
