/** Proof that a user gave their password. It holds until the password changes or the user is deleted. */
export interface Login {
  user_id: string
  auth_identity_id: string
  password_version: number
}

export const LOGIN_COLUMNS = "user_id, id as auth_identity_id, password_version"
