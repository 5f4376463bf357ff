import ipaddr from "ipaddr.js"

/** What a limit counts a caller by. One IPv6 subscriber has a whole /64, so all of it counts as one address. */
export function callerAddressOf({ ip = "" }: { ip?: string | undefined }): string {
  if (!ipaddr.IPv6.isValid(ip)) return ip
  const address = ipaddr.IPv6.parse(ip)
  if (address.isIPv4MappedAddress()) return address.toIPv4Address().toString()
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`
}
