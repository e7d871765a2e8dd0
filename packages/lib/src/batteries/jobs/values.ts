import { type Job, PermanentJobError } from './define.ts'

type Part = 'payload' | 'result'

const mostBytes = 1024 * 1024

/** The value as the job's schema reads it. Without a schema there is no value. */
async function parse(job: Job, part: Part, value: unknown): Promise<unknown> {
  const given = job[part]
  if (!given) return undefined
  const schema = '~standard' in given ? given : await given()
  const outcome = await schema['~standard'].validate(value)
  if (!outcome.issues) return outcome.value
  const problems = outcome.issues.slice(0, 5).map(({ path = [], message }) => {
    const keys = path.map((step) => String(typeof step === 'object' ? step.key : step))
    return `${[part, ...keys].join('.')}: ${message}`
  })
  throw new PermanentJobError(
    `The ${part} of the job "${job.name}", read as JSON, does not fit its schema. ${problems.join('; ')}`,
  )
}

/** The JSON to store. What is checked is the value as it will come back, so a `Date` fails now, not later. */
export async function serialize(job: Job, part: Part, value: unknown): Promise<string | null> {
  if (!job[part]) return null
  const json = JSON.stringify(value) ?? null
  if (json && Buffer.byteLength(json) > mostBytes) {
    throw new PermanentJobError(
      `The ${part} of the job "${job.name}" is over 1 MB. Store the data elsewhere and pass its id.`,
    )
  }
  await deserialize(job, part, json)
  return json
}

export function deserialize(job: Job, part: Part, json: string | null): Promise<unknown> {
  return parse(job, part, json === null ? undefined : JSON.parse(json))
}
