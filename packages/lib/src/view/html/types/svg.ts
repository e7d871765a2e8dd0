import type { TrueOrFalse, Url } from './global.ts'

// biome-ignore format: a table of names
export type SvgTag =
  | 'svg' | 'animate' | 'animateMotion' | 'animateTransform' | 'circle' | 'clipPath' | 'defs' | 'desc'
  | 'ellipse' | 'filter' | 'foreignObject' | 'g' | 'image' | 'line' | 'linearGradient' | 'marker' | 'mask'
  | 'mpath' | 'path' | 'pattern' | 'polygon' | 'polyline' | 'radialGradient' | 'rect' | 'set' | 'stop'
  | 'symbol' | 'text' | 'textPath' | 'tspan' | 'use' | 'view'
  | `fe${'Blend' | 'ColorMatrix' | 'Composite' | 'DropShadow' | 'Flood' | 'GaussianBlur' | 'Offset'}`
  | `fe${'DisplacementMap' | 'Merge' | 'MergeNode' | 'Morphology' | 'Turbulence'}`

// biome-ignore format: a table of names
type SvgName =
  | `${'x' | 'y'}${'' | '1' | '2'}` | `${'c' | 'd' | 'f' | 'r'}${'x' | 'y'}` | 'r' | 'd' | 'points' | 'width'
  | 'height' | 'viewBox' | 'preserveAspectRatio' | 'transform' | 'pathLength' | 'xmlns' | 'version' | 'color'
  | 'opacity' | 'display' | 'visibility' | 'overflow' | 'filter' | 'mask' | 'clip-path' | 'clip-rule'
  | `fill${'' | '-opacity' | '-rule'}` | `stroke${'' | '-width' | '-opacity' | '-dasharray' | '-dashoffset'}`
  | `font-${'family' | 'size' | 'weight'}` | 'dominant-baseline' | 'textLength' | 'startOffset' | 'rotate'
  | 'offset' | `stop-${'color' | 'opacity'}` | 'spreadMethod' | `${'gradient' | 'pattern'}Transform`
  | `${'clipPath' | 'filter' | 'gradient' | 'marker' | 'mask' | 'pattern' | 'patternContent'}Units`
  | `marker${'Width' | 'Height' | '-start' | '-mid' | '-end'}` | 'refX' | 'refY' | 'orient'
  | 'in' | 'in2' | 'result' | 'mode' | 'operator' | 'stdDeviation' | 'radius' | 'scale' | 'baseFrequency'
  | 'numOctaves' | 'type' | 'attributeName' | 'begin' | 'dur' | 'end' | 'from' | 'to' | 'by' | 'values'
  | 'keyTimes' | 'keySplines' | 'calcMode' | 'repeatCount' | 'path'

/** One set for all SVG elements. */
export interface SvgAttributes extends Record<SvgName, string | number> {
  focusable: TrueOrFalse
  href: Url
  'stroke-linecap': 'butt' | 'round' | 'square'
  'stroke-linejoin': 'miter' | 'round' | 'bevel'
  'text-anchor': 'start' | 'middle' | 'end'
}
