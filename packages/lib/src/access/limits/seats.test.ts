import { setImmediate as settle } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { type Seats, seating } from './seats.ts'

test('the oldest seat is lost past the limit, and those that were left or whose worker died do not count', async () => {
  const seatsOf = seating()
  const death = Promise.withResolvers<void>()
  const [lasting, dying] = [seatsOf(new Promise(() => {})), seatsOf(death.promise)]
  const over: string[] = []
  const take = (seats: Seats, id: number, name: string, key = 'ada') =>
    void seats.take(key, id, 2).then(() => over.push(name))

  take(lasting, 1, 'oldest')
  take(lasting, 2, 'of another user', 'bob')
  take(dying, 1, 'left')
  await dying.leave('ada', 1)
  take(dying, 2, 'died')
  death.resolve()
  await settle()
  take(lasting, 3, 'second')
  await settle()
  expect(over).toEqual(['left', 'died'])
  take(lasting, 4, 'third')
  await settle()
  expect(over).toEqual(['left', 'died', 'oldest'])
})
