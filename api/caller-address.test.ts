import { expect, test } from "vitest"
import { callerAddressOf } from "./caller-address.js"

test.each([
  ["192.0.2.7", "192.0.2.7"],
  ["::ffff:192.0.2.7", "192.0.2.7"],
  ["2001:db8:1:2::1", "2001:db8:1:2::/64"],
  ["2001:DB8:1:2:aaaa:bbbb:cccc:dddd", "2001:db8:1:2::/64"],
  ["2001:db8:1:3::1", "2001:db8:1:3::/64"],
  ["fe80::1%eth0", "fe80::/64"],
  ["unknown", "unknown"],
  [undefined, ""],
])("%s is counted as %s", (ip, counted) => {
  expect(callerAddressOf({ ip })).toBe(counted)
})
