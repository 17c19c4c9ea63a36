import { InvalidCastException, InvalidOperationException, raise } from './errors.js'

export type Class<T> = abstract new (...args: never[]) => T

export function asInstance<T>(value: unknown, type: Class<T>): T | undefined {
  return value instanceof type ? value : undefined
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

export function cast<T>(value: unknown, type: Class<T>): T {
  return value === undefined || value instanceof type
    ? (value as T)
    : raise(new InvalidCastException(`It is not a ${type.name}.`))
}

export function ofType<T>(items: readonly unknown[], type: Class<T>): T[] {
  return items.filter((each): each is T => each instanceof type)
}

/** An object initializer. */
export function init<T extends object>(target: T, values: Partial<T>): T {
  return Object.assign(target, values)
}

export function copy<T extends object>(source: T): T {
  return Object.assign(Object.create(Object.getPrototypeOf(source)), source)
}

export function required<T>(value: T | undefined): T {
  return value ?? raise(new InvalidOperationException('Nullable object must have a value.'))
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}

export async function whenAll(tasks: readonly Promise<unknown>[]): Promise<void> {
  await Promise.all(tasks)
}

export class StringBuilder {
  constructor(private text = '') {}
  append(text: string): this {
    this.text += text
    return this
  }
  appendLine(text: string): this {
    return this.append(`${text}\n`)
  }
  toString(): string {
    return this.text
  }
}

export class Lazy<T> {
  private made?: { value: T }
  constructor(private readonly make: () => T) {}
  get isValueCreated(): boolean {
    return this.made !== undefined
  }
  get value(): T {
    this.made ??= { value: this.make() }
    return this.made.value
  }
}
