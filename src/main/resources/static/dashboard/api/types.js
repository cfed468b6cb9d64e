/** The parts of the API's requests and answers that the page uses. The OpenAPI spec describes them in full. */

/**
 * @typedef {{mean?: number, rate?: number, scv?: number, generator?: number[][]}} Duration
 * @typedef {{type: "onOff", count?: number, peakRate: number, on: Duration, off: Duration}} OnOff
 * @typedef {{type: "queue", arrivals: Duration, service: Duration, servers?: number, maxCustomers?: number,
 *   ratePerServer: number}} Queue
 * @typedef {{type: "markov", generator?: number[][], transitions?: {rate: number}[]}} Markov
 * @typedef {{type: "qbd", blocks: {down?: number[][], local?: number[][], up?: number[][]}[]}} Qbd
 * @typedef {{type: "superposition", sources: Source[]}} Superposition
 * @typedef {OnOff | Queue | Markov | Qbd | Superposition} Source
 * @typedef {{source: Source, outputRate?: number, output?: Source, bufferSize?: number}} Model
 * @typedef {{lossRatio?: number, level?: number, delay?: number, tail?: number}} Target
 * @typedef {"bufferSize" | "outputRate" | "sourceCount"} Unknown
 */

/**
 * The body of a request to any of the solvers.
 * @typedef {{model: Model, levels?: number[], delays?: number[], tailProbabilities?: number[], times?: number[],
 *   initial?: {level?: number, state?: number, probabilities?: number[]},
 *   credit?: {fillRate: number, drainRate: number}, method?: string, solveFor?: Unknown, target?: Target}} Request
 */

/**
 * @typedef {{tail: number, error: number}} Tail
 * @typedef {Tail & {level: number, cdf: number}} Point
 * @typedef {{method: string, tolerance: number, toleranceKind: "relative" | "absolute", toleranceMet: boolean,
 *   errorKind: "bound" | "estimate", phases: number}} Precision
 * @typedef {{precision: Precision, warnings: string[]}} Report
 * @typedef {{load?: number, meanInputRate: number, emptyProbability: number, meanLevel: number, meanDelay?: number,
 *   lossRatio?: number, lossRatioError?: number}} Summary
 * @typedef {Report & {points: Point[], delays?: (Tail & {delay: number})[],
 *   quantiles?: {tail: number, level: number}[], summary: Summary}} Stationary
 * @typedef {Report & {points: (Point & {time: number})[],
 *   timeline: {time: number, meanLevel: number, emptyProbability: number}[]}} Transient
 * @typedef {Tail & {dataLevel: number, creditLevel: number}} JointPoint
 * @typedef {Report & {points: JointPoint[], data: Point[], credit: Point[], summary: {dataEmptyProbability: number,
 *   creditEmptyProbability: number, meanData: number, meanCredit: number, correlation?: number}}} TwoBuffer
 * @typedef {Report & {value: number, achieved: number, achievedError: number, model: Model, summary: Summary}} Sizing
 * @typedef {"lossRatio" | "levelTail" | "delayTail"} Measure
 * @typedef {{value: number, status: string} & Partial<Record<Measure | `${Measure}Error`, number>>} SweepRow
 * @typedef {Report & {rows: SweepRow[]}} Sweep
 * @typedef {{level: number, tail: number, outputRateByReplay: number, outputRateByModel: number}} BacktestRow
 * @typedef {{source: Markov, trace: {samples: number, interval: number, meanRate: number, peakRate: number},
 *   series: {time: number, meanRate: number, peakRate: number}[], backtest: BacktestRow[], warnings: string[]}} Fit
 */

export {};
