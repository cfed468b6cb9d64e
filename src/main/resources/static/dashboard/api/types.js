/** The parts of the API's requests and answers that the page uses. The OpenAPI spec describes them in full. */

/**
 * @typedef {{mean?: number, rate?: number, scv?: number, generator?: number[][],
 *   law?: "pareto" | "lognormal", shape?: number, max?: number}} Duration also a size
 * @typedef {{type: "onOff", count?: number, peakRate: number, on: Duration, off: Duration}} OnOff
 * @typedef {{type: "flows", meanRate?: number, arrivalRate?: number, flowRate: number, size: Duration}} Flows
 * @typedef {{type: "constant", rate: number}} Constant
 * @typedef {{type: "queue", arrivals: Duration, service: Duration, servers?: number, maxCustomers?: number,
 *   ratePerServer: number}} Queue
 * @typedef {{generator?: number[][], transitions?: {from: number, to: number, rate: number}[]}} Chain
 * @typedef {Chain & {type: "markov", inputRates: number[]}} Markov
 * @typedef {{type: "qbd", blocks: {down?: number[][], local?: number[][], up?: number[][]}[]}} Qbd
 * @typedef {{type: "superposition", sources: Source[], count?: number}} Superposition
 * @typedef {OnOff | Flows | Constant | Queue | Markov | Qbd | Superposition} Source
 * @typedef {{level: number, admit?: number, outputRate?: number, source?: Source}} Threshold
 * @typedef {{source: Source, outputRate?: number, output?: Source, bufferSize?: number, bufferTime?: number,
 *   thresholds?: Threshold[]}} Model
 * @typedef {{name?: string, source?: Source, inputRates?: number[], target?: Target}} TrafficClass
 * @typedef {{classes: TrafficClass[], environment?: Chain, outputRate?: number}} SharedLink highest priority first
 * @typedef {{lossRatio?: number, level?: number, delay?: number, tail?: number, within?: number,
 *   overflow?: number}} Target
 * @typedef {"bufferSize" | "outputRate" | "sourceCount" | "meanRate"} Unknown
 * @typedef {{level?: number, state?: number, probabilities?: number[]}} Start
 */

/**
 * The body of a request to any of the solvers.
 * @typedef {Partial<SharedLink> & {model?: Model, levels?: number[], delays?: number[], tailProbabilities?: number[],
 *   delayProbabilities?: number[], targets?: Target[], times?: number[],
 *   initial?: Start, above?: number, below?: number, period?: string,
 *   credit?: {fillRate: number, drainRate: number}, method?: string, solveFor?: Unknown, part?: number,
 *   target?: Target, vary?: Unknown, values?: number[], level?: number, delay?: number}} Request
 */

/**
 * @typedef {{tail: number, error?: number}} Tail an approximation has no error
 * @typedef {{tail: number, delay: number}} DelayQuantile
 * @typedef {Tail & {level: number, cdf: number}} Point
 * @typedef {Tail & {delay: number}} DelayPoint
 * @typedef {Tail & {time: number, cdf: number}} TimePoint
 * @typedef {{method: string, tolerance: number, toleranceKind: "relative" | "absolute", toleranceMet: boolean,
 *   errorKind: "bound" | "estimate" | "confidence" | "approximation", phases?: number}} Precision
 * @typedef {{precision: Precision, warnings: string[]}} Report
 * @typedef {{load?: number, meanInputRate: number, meanOutputRate: number, emptyProbability: number, meanLevel: number,
 *   meanLevelError?: number, meanDelay?: number, meanDelayError?: number, lossRatio?: number,
 *   lossRatioError?: number}} Summary
 * @typedef {Report & {points: Point[], delays?: DelayPoint[], quantiles?: {tail: number, level: number}[],
 *   delayQuantiles?: DelayQuantile[], summary: Summary}} Stationary
 * @typedef {{name: string, status: string, detail?: string, points?: Point[], delays?: DelayPoint[],
 *   delayQuantiles?: DelayQuantile[],
 *   summary?: Pick<Summary, "load" | "meanLevel" | "meanLevelError" | "meanDelay" | "meanDelayError">}} ClassResult
 * @typedef {Report & {classes: ClassResult[]}} Priority
 * @typedef {Report & {points: (Point & {time: number})[], timeline: {time: number, meanLevel: number,
 *   meanLevelError?: number, emptyProbability: number, emptyProbabilityError: number,
 *   lostFluid?: number}[]}} Transient
 * @typedef {Report & {points: TimePoint[],
 *   summary: {probability: number, meanTime?: number, meanTimeError?: number}}} FirstPassage
 * @typedef {Report & {points: TimePoint[], summary: {meanBusy: number, meanIdle: number, meanCycle: number}}} Periods
 * @typedef {Tail & {dataLevel: number, creditLevel: number}} JointPoint
 * @typedef {Report & {points: JointPoint[], data: Point[], credit: Point[], summary: {dataEmptyProbability: number,
 *   creditEmptyProbability: number, meanData: number, meanCredit: number, correlation?: number}}} TwoBuffer
 * @typedef {Report & {value: number, achieved: number, achievedError?: number, model: Model,
 *   decidedByTarget?: number, achievedByTarget?: number[], summary?: Summary}} Sizing
 * @typedef {Report & {value: number, decidedBy: string}} SharedSizing
 * @typedef {"lossRatio" | "levelTail" | "delayTail"} Measure
 * @typedef {{value: number, status: string, detail?: string, meanLevel?: number} &
 *   Partial<Record<Measure | `${Measure}Error`, number>>} SweepRow
 * @typedef {Report & {rows: SweepRow[]}} Sweep
 */

/**
 * @typedef {{level: number, tail: number, outputRateByReplay: number, outputRateByModel: number}} BacktestRow
 * @typedef {{time: number, meanRate: number, peakRate: number}} Stretch
 * @typedef {{source: Markov,
 *   trace: {samples: number, interval: number, meanRate: number, peakRate: number, unit?: string},
 *   series: Stretch[], backtest: BacktestRow[], warnings: string[]}} Fit
 * @typedef {{series: string, status: string, detail?: string, unit?: string, peakRate?: number, percentile95?: number,
 *   outputRateByReplay?: number, outputRateByModel?: number, requiredRate?: number, requiredRateToday?: number,
 *   headroom?: number, growthPerYear?: number, growthPerYearError?: number, runOut?: string, runOutEarliest?: string,
 *   runOutLatest?: string, outputRateByBursts?: number, bursts?: string, atLeast?: boolean, safeUtilization?: number,
 *   maxFlowRate?: number, verdict: string, reason: string, warnings?: string[]}} PlanRow
 * @typedef {{outputRate: number, busyHourLoad: number,
 *   points: {load: number, tail?: number, lossRatio?: number}[]}} LoadCurve
 * @typedef {{start?: string, points: Stretch[], loadCurve?: LoadCurve,
 *   days?: {time: number, busyHourRate: number, trendRate: number}[]}} PlanChart
 * @typedef {{rows: PlanRow[], total?: PlanRow, sharingSaves?: number, charts: PlanChart[], totalChart?: PlanChart,
 *   warnings: string[]}} Plan
 */

export {};
