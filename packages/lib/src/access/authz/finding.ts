/** Something wrong with `model.conf` or `policy.csv`. A policy with an error is never applied. */
export interface Finding {
  file: string
  line?: number
  severity: 'error' | 'warning'
  message: string
}

/** Records a finding about one file. */
export type Report = (severity: Finding['severity'], message: string, line?: number) => void

export function reporter(findings: Finding[], file: string): Report {
  return (severity, message, line) => findings.push({ file, ...(line && { line }), severity, message })
}

export function describe({ file, line, message }: Finding): string {
  return `${file}${line ? ` line ${line}` : ''}: ${message}`
}
