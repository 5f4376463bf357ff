import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry, type Metric } from "prom-client"
import { SetupError } from "../errors.js"
import type { Logger } from "../logger.js"

export interface MetricOptions<Label extends string> {
  name: string
  help: string
  /** Each distinct value is a series that lasts as long as the process: never use ids or users' text. */
  labels?: readonly Label[]
}

export type Labels<Label extends string> = Record<Label, string | number>
export type GaugeReading<Label extends string> = number | [labels: Labels<Label>, value: number][]

/** What `/admin/metrics` shows. Asking again for a name answers with the same metric. */
export interface Metrics {
  counter<Label extends string = never>(
    options: MetricOptions<Label>,
  ): { inc(labels: Labels<Label>, by?: number): void }
  histogram<Label extends string = never>(
    options: MetricOptions<Label> & { buckets: number[] },
  ): { observe(labels: Labels<Label>, value: number): void }
  /** `read` is called at each scrape. If it throws, that scrape has no value for the gauge. */
  gauge<Label extends string = never>(
    options: MetricOptions<Label> & { read(): GaugeReading<Label> | Promise<GaugeReading<Label>> },
  ): void
  /** Everything, in Prometheus's text format. */
  render(): Promise<string>
}

export const METRICS_CONTENT_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE

let processRegistry: Registry | undefined

/** Its monitors cannot be stopped, so all apps of a process share them, and they start with the first scrape. */
function renderProcessMetrics(): Promise<string> {
  if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) })
  return processRegistry.metrics()
}

export function createMetrics(logger: Logger): Metrics {
  const registry = new Registry()

  function declare<Options extends object, Kind extends Metric>(
    Class: new (options: Options & { name: string; help: string }) => Kind,
    { name, help, labels = [] }: MetricOptions<string>,
    more: Options,
  ): Kind {
    const known = registry.getSingleMetric(name)
    if (known instanceof Class) return known
    if (known) throw new SetupError(`The metric ${name} is declared twice, as two different kinds.`)
    return new Class({ ...more, name, help, labelNames: labels, registers: [registry] })
  }

  return {
    counter: (options) => declare(Counter, options, {}),
    histogram: (options) => declare(Histogram, options, { buckets: options.buckets }),
    gauge(options) {
      const gauge: Gauge = declare(Gauge, options, {
        async collect() {
          try {
            const reading = await options.read()
            gauge.reset()
            if (typeof reading === "number") gauge.set(reading)
            else for (const [labels, value] of reading) gauge.set(labels, value)
          } catch (err) {
            gauge.reset()
            gauge.remove({})
            logger.warn({ err, metric: options.name }, "A gauge could not be read")
          }
        },
      })
    },
    render: async () => (await Promise.all([registry.metrics(), renderProcessMetrics()])).join("\n"),
  }
}
