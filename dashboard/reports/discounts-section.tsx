import { NativeSelect, Text } from "@mantine/core"
import { useState, type ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { Answer } from "../api/types.js"
import { countOf, formatMoney, formatNumber, sumOf } from "../format/numbers.js"
import { daysUpTo, formatDay } from "../format/times.js"
import { useSession } from "../session/session.js"
import { useTimeZone } from "../session/time-zone.js"
import { Figures } from "../ui/facts.js"
import { Loaded } from "../ui/loaded.js"
import { Section } from "../ui/section.js"
import { BarChart } from "./bar-chart.js"

type Day = Answer<"get", "/admin/reports/discounts">["discounts"][number]

const SPANS = ["7", "30", "90", "365"].map((value) => ({ value, label: `Last ${value} days` }))

/** The busiest first. */
function currenciesIn(days: Day[]): string[] {
  const counts = new Map<string, number>()
  for (const { currency_code: code, redemptions } of days)
    counts.set(code ?? "", (counts.get(code ?? "") ?? 0) + redemptions)
  return [...counts].sort(([, one], [, other]) => other - one).map(([code]) => code)
}

function Chart({ dates, days, currency }: { dates: string[]; days: Day[]; currency: string }): ReactNode {
  const format = (amount: number): string => formatMoney(amount, currency)
  const bars = dates.map((date) => {
    const { amount = 0, redemptions = 0 } = days.find((day) => day.date === date) ?? {}
    return {
      label: formatDay(date),
      value: amount,
      detail: `${format(amount)} in ${countOf(redemptions, "redemption")}`,
    }
  })
  return (
    <>
      <Figures
        of={{
          Discounts: format(sumOf(days.map((day) => day.amount))),
          Redemptions: formatNumber(sumOf(days.map((day) => day.redemptions))),
        }}
      />
      <BarChart bars={bars} format={(mark) => format(mark).replace(/\.0+$/, "")} />
    </>
  )
}

/** One currency at a time, since amounts in different ones cannot be added. */
export function DiscountsSection({ title, campaignId }: { title: string; campaignId?: string }): ReactNode {
  const enabled = useSession().can("GET /admin/reports/discounts")
  const timeZone = useTimeZone()
  const [now] = useState(() => new Date().toISOString())
  const [span, setSpan] = useState("30")
  const [chosen, setChosen] = useState<string>()
  const dates = daysUpTo(now, Number(span), timeZone)
  const range = { from: dates[0], to: dates.at(-1), time_zone: timeZone, campaign_id: campaignId }
  const query = useApi("get", "/admin/reports/discounts", { params: { query: range } }, { ...KEEP_SHOWING, enabled })
  const currencies = currenciesIn(query.data?.discounts ?? [])
  const currency = currencies.find((code) => code === chosen) ?? currencies[0]

  return (
    enabled && (
      <Section
        title={title}
        description={`Confirmed redemptions, by days in ${timeZone}.`}
        actions={
          <>
            {currencies.length > 1 && (
              <NativeSelect
                size="xs"
                aria-label="Currency"
                data={currencies.map((value) => ({ value, label: value.toUpperCase() || "No currency" }))}
                value={currency}
                onChange={({ target }) => setChosen(target.value)}
              />
            )}
            <NativeSelect
              size="xs"
              aria-label="Period"
              data={SPANS}
              value={span}
              onChange={({ target }) => setSpan(target.value)}
            />
          </>
        }
      >
        <Loaded query={query}>
          {({ discounts }) =>
            currency === undefined ? (
              <Text c="dimmed" ta="center" py="xl">
                No discounts were given in this period.
              </Text>
            ) : (
              <Chart
                dates={dates}
                currency={currency}
                days={discounts.filter((day) => (day.currency_code ?? "") === currency)}
              />
            )
          }
        </Loaded>
      </Section>
    )
  )
}
