import { Stack, Text } from "@mantine/core"
import { CircleUser, LogOut } from "lucide-react"
import type { ReactNode } from "react"
import { Link, useLocation } from "wouter"
import { askBeforeLeaving } from "../forms/unsaved-changes.js"
import { signOut, useSession } from "../session/session.js"
import { useTimeZone } from "../session/time-zone.js"
import { perform } from "../ui/notices.js"
import classes from "./navigation.module.css"
import { MENU, type MenuEntry } from "./menu.js"

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  const { user, can } = useSession()
  const timeZone = useTimeZone()
  const [location] = useLocation()
  const linkTo = ({ path, title, icon: Icon }: MenuEntry): ReactNode => {
    const isCurrent = location === path || location.startsWith(`${path}/`)
    return (
      <Link key={path} href={path} className={classes.link} aria-current={isCurrent && "page"} onClick={onNavigate}>
        <Icon size={16} />
        <span>{title}</span>
      </Link>
    )
  }

  return (
    <Stack component="nav" aria-label="Main" gap="md" miw={0}>
      {MENU.map(({ heading, entries }) => {
        const allowed = entries.filter(({ needs }) => !needs || can(needs))
        return (
          allowed.length > 0 && (
            <div key={heading}>
              {heading && <div className={classes.heading}>{heading}</div>}
              {allowed.map(linkTo)}
            </div>
          )
        )
      })}
      <div className={classes.foot}>
        {linkTo({ path: "/account", title: user.email, icon: CircleUser })}
        <button type="button" className={classes.link} onClick={() => askBeforeLeaving(() => perform(signOut))}>
          <LogOut size={16} />
          Sign out
        </button>
        <Text size="xs" c="dimmed" px={10} pt={6}>
          Times in {timeZone}
        </Text>
      </div>
    </Stack>
  )
}
