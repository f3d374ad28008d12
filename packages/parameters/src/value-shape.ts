import * as z from 'zod';
import type { Option } from './option.js';

/** The values that an option accepts, as JSON Schema. */
export type ValueShape = z.core.JSONSchema.JSONSchema;

export function shapeOf({ schema }: Option): ValueShape {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
}

/** The shapes of a union's members, or else the shape itself. */
export function alternativesOf(shape: ValueShape): ValueShape[] {
  if (Array.isArray(shape.type)) return shape.type.map((type) => ({ ...shape, type }));
  return (shape.anyOf ?? shape.oneOf)?.flatMap(alternativesOf) ?? [shape];
}

export function itemShapeOf({ items }: ValueShape): ValueShape {
  return typeof items === 'object' && !Array.isArray(items) ? items : {};
}

/** The accepted values in words: "a number from 0 to 0.5, or auto". */
export function describeValues(option: Option): string {
  const { choice } = option;
  if (!choice) return describeShape(shapeOf(option));
  const one = `${/^[aeiou]/.test(choice.kind.name) ? 'an' : 'a'} ${choice.kind.name}`;
  return choice.many ? `${one}, or several with commas` : one;
}

/** The default as it would be typed; `undefined` if there is none. */
export function describeDefault(option: Option): string | undefined {
  if (option.choice) return option.choice.fallback.map(({ definition }) => definition.name).join(',') || undefined;
  const { data } = option.schema.safeParse(undefined);
  return data === undefined ? undefined : formatValue(data) || undefined;
}

export function isRequired({ schema, choice }: Option): boolean {
  return !choice?.fallback.length && !schema.safeParse(undefined).success;
}

/** A value as it would be typed on the command line. */
export function formatValue(value: unknown): string {
  return Array.isArray(value) ? value.map(formatValue).join(value.some(Array.isArray) ? ':' : ',') : String(value);
}

function describeShape(shape: ValueShape): string {
  const alternatives = alternativesOf(shape);
  // One value is a list too, so it need not be named again.
  const listed = alternatives.flatMap((each) => (each.type === 'array' ? alternativesOf(itemShapeOf(each)) : []));
  const described = new Set(alternatives.map(describeAlternative));
  for (const item of listed) described.delete(describeAlternative(item));
  return [...described].join(', or ');
}

function describeAlternative(shape: ValueShape): string {
  if (shape.description !== undefined) return shape.description;
  if (shape.const !== undefined) return String(shape.const);
  if (shape.enum) return shape.enum.length > 2 ? `one of ${shape.enum.join(', ')}` : shape.enum.join(' or ');
  switch (shape.type) {
    case 'integer':
      return `a whole number${describeRange(shape)}`;
    case 'number':
      return `a number${describeRange(shape)}`;
    case 'boolean':
      return 'true or false';
    case 'array':
      return describeList(itemShapeOf(shape));
    default:
      return shape.type === 'string' ? 'text' : 'a value';
  }
}

function describeList(item: ValueShape): string {
  if (item.type === 'array') return 'a list of vectors such as 1,2:3,4';
  const each = describeShape(item);
  return each === 'text' ? 'a comma list' : `a comma list, each ${each}`;
}

function describeRange({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: ValueShape): string {
  // zod bounds every integer by the safe range, which tells a user nothing.
  const [least, most, above, below] = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].map((bound) =>
    typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER ? String(bound) : undefined,
  );
  if (least && most) return ` from ${least} to ${most}`;
  const bounds = [
    least && `of at least ${least}`,
    above && `above ${above}`,
    most && `up to ${most}`,
    below && `below ${below}`,
  ];
  const stated = bounds.filter(Boolean).join(' and ');
  return stated && ` ${stated}`;
}
