// biome-ignore-all lint: half of this file is wrong on purpose
import { html } from 'hono/html'
import { Icon } from '../../assets/index.ts'
import { swap } from '../../htmx/swap.ts'
import { trigger } from '../../htmx/trigger.ts'
import { type Attributes, type Html, raw } from '../index.ts'

const Input = (props: Attributes<'input'>) => <input {...props} class={['form-control', props.class]} />
const Later = async (props: { text: string }) => <p>{props.text}</p>

export const accepted: Html[] = [
  <Input name="q" maxlength={5} autocomplete="off" placeholder={undefined} aria-invalid={false} />,
  <Later text="x" />,
  <p style={{ '--n': 1 }} data-point={{ x: 1 }}>
    {[1, null, new Set(['a']), html`<b></b>`]}
  </p>,
  <form hx-post="/" hx-swap="outerHTML settle:1s" hx-target:inherited="this" />,
  <form hx-status={{ 422: { target: '#errors' }, '5xx': 'swap:none' }} />,
  <div hx-swap={swap('innerMorph', { swap: '1s' })} hx-trigger={trigger('saved')} hx-vals={{ a: 1 }} />,
  <div
    x-data={{ open: false }}
    x-on:click="toggle"
    x-bind:class="look"
    x-cloak
    {...{ '@click.stop': 'go' }}
  />,
  <turbo-frame id="a" src="/b">
    text
  </turbo-frame>,
  <svg viewBox="0 0 1 1">
    <title>Dot</title>
    <circle r={1} stroke-width={2} />
  </svg>,
  <script>{raw('go()')}</script>,
  <Icon name="people" class={{ a: true }} />,
]

export const refused: Html[] = [
  // @ts-expect-error no such tag
  <dvi />,
  // @ts-expect-error no such attribute
  <p className="a" />,
  // @ts-expect-error an attribute of another tag
  <p href="/" />,
  // @ts-expect-error no such input type
  <input type="txet" />,
  // @ts-expect-error the string "false" would switch it on
  <input disabled="false" />,
  // @ts-expect-error a void element has no children
  <br>text</br>,
  // @ts-expect-error no such swap style
  <p hx-swap="outerHtml" />,
  // @ts-expect-error no such swap modifier
  <p hx-swap="outerHTML setle:1s" />,
  // @ts-expect-error the inherited form has the same type
  <p hx-swap:inherited="outer" />,
  // @ts-expect-error a custom element keeps the shared types
  <turbo-frame hx-swap="outer" />,
  // @ts-expect-error a status rule has a typed swap
  <form hx-status={{ 422: { swap: 'outer' } }} />,
  // @ts-expect-error no such ARIA value
  <p aria-live="loud" />,
  // @ts-expect-error no such SVG attribute
  <path dd="M0 0" />,
  // @ts-expect-error an object is not a child
  <p>{new Date()}</p>,
  // @ts-expect-error text is not code
  <script>{'go()'}</script>,
  // @ts-expect-error a handler needs raw()
  <input onchange="go()" />,
  // @ts-expect-error a required prop is missing
  <Later />,
  // @ts-expect-error the compiler would swallow the key
  <Later text="x" key="a" />,
  // @ts-expect-error no such icon
  <Icon name="peple" />,
  // @ts-expect-error a string is not Html
  '<b>',
  // @ts-expect-error no such trigger option
  <p hx-trigger={trigger('input', { debounce: 300 })} />,
]
