export {
  componentListOption,
  componentOption,
  defineComponent,
  option,
  type AnyFactory,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type ComponentOptionSpec,
  type DefaultFactory,
  type Definition,
  type Factory,
  type NoOptions,
  type Option,
  type OptionExtras,
  type OptionInput,
  type Options,
  type OptionValues,
  type Settings,
} from '@kdd/parameters';
export { definePlugin, type Plugin } from '@kdd/task';
export { builtIns } from '../built-ins.js';
