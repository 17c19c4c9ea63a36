import type { Step } from './model.js'

/** Replaces each `<column>` in one pass, so that a value which looks like a placeholder stays as it is. */
export function fillText(text: string, values: ReadonlyMap<string, string>): string {
  return text.replace(/<([^<>]*)>/g, (whole, name: string) => values.get(name) ?? values.get(name.trim()) ?? whole)
}

export function fillPlaceholders<T extends Step>(step: T, values: ReadonlyMap<string, string>): T {
  const fill = (text: string) => fillText(text, values)
  return {
    ...step,
    text: fill(step.text),
    docString: step.docString && fill(step.docString),
    mediaType: step.mediaType && fill(step.mediaType),
    table: step.table?.map((row) => row.map(fill)),
    parameters: step.parameters?.map((parameter) =>
      typeof parameter.value === 'string'
        ? { name: parameter.name, value: fill(parameter.value), text: fill(parameter.value) }
        : parameter,
    ),
  }
}
