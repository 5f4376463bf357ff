/** `call(method, path, body)` gives the answer's body, and throws unless the status is 200. */
export function clientOf(url, headers = {}) {
  if (!/^(127\.[\d.]+|localhost|\[::1\])$/.test(new URL(url).hostname)) {
    throw new Error(`Load is sent only to this machine, and ${url} is not a loopback address.`)
  }
  async function call(method, path, body) {
    const json = body === undefined ? {} : { "content-type": "application/json" }
    const reply = await fetch(url + path, { method, headers: { ...json, ...headers }, body: JSON.stringify(body) })
    if (reply.status !== 200) throw new Error(`${method} ${path} answered ${reply.status}: ${await reply.text()}`)
    return reply.json()
  }
  return { url, headers, call }
}

export async function loggedIn(url, email, password) {
  const { token } = await clientOf(url).call("POST", "/auth/user/emailpass", { email, password })
  return clientOf(url, { authorization: `Bearer ${token}` })
}
