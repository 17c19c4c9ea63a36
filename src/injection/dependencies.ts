import { type BoundMethod, methodName } from '../bindings/bound-method.js'
import { type Class, referenceOf } from '../bindings/declared-type.js'
import { formatLocation } from '../bindings/location.js'
import { lineageOf } from '../bindings/registry.js'
import { type Parameter, recordedSignature, reflectParameters } from '../bindings/signature.js'
import { InjectionError } from './injection-error.js'
import { type StatedToken, statedTokens } from './tsyringe.js'

/** A parameter to inject. With no token, it keeps its default value. */
export interface Dependency extends StatedToken {
  /** As in `the parameter "cart" of CheckoutSteps`. */
  readonly place: string
}

const NOT_SERVICES: readonly unknown[] = [String, Number, Boolean, BigInt, Symbol, Array, Function, Promise]

const known = new WeakMap<object, readonly Dependency[]>()

export function constructorDependencies(type: Class): readonly Dependency[] {
  let dependencies = known.get(type)
  if (!dependencies) {
    dependencies = readConstructor(type)
    known.set(type, dependencies)
  }
  return dependencies
}

export function hookDependencies(method: BoundMethod): readonly Dependency[] {
  const target = method.isStatic ? method.owner : method.owner.prototype
  const owner = `${methodName(method)} (${formatLocation(method.location)})`
  return dependenciesOf(owner, method.parameters, statedTokens(target, method.key), target[method.key].length)
}

/** A class with no constructor of its own takes the parameters of the nearest base that has one. */
function readConstructor(type: Class): Dependency[] {
  for (const source of lineageOf(type)) {
    const recorded = recordedSignature(source)
    const emitted: unknown[] | undefined = Reflect.getOwnMetadata('design:paramtypes', source)
    const tokens = statedTokens(source)
    if (recorded?.parameters || emitted || Object.keys(tokens).length > 0) {
      const owner = recorded?.location ? `${type.name} (${formatLocation(recorded.location)})` : type.name
      return dependenciesOf(owner, recorded?.parameters ?? reflectParameters(source, emitted), tokens, source.length)
    }
    // A class such as Date or Map counts parameters that it does not need.
    const code = String(source)
    if (source.length > 0 && !(source !== type && code.includes('[native code]'))) {
      const [first] = reflectParameters(source)
      throw new InjectionError(
        `${type.name} cannot be built, because the type of its constructor parameter "${first?.name}" is not known. Put @injectable() on ${source.name}, or register an instance or a factory. If it has a decorator already and tsc compiles it, turn on emitDecoratorMetadata.`,
      )
    }
    if (/^class[^{]*\{\s*constructor\s*\(/.test(code)) break
  }
  return []
}

function dependenciesOf(
  owner: string,
  parameters: readonly Parameter[],
  tokens: Readonly<Record<number, StatedToken>>,
  required: number,
) {
  return parameters.map(({ name, type, optional }, index): Dependency => {
    const place = `the parameter "${name}" of ${owner}`
    const stated = tokens[index]
    const reference = referenceOf(type)
    const isClass = typeof reference === 'function' && !NOT_SERVICES.includes(reference)
    // A token named across an import cycle may not have existed yet when its decorator ran.
    const token = stated?.token ?? (isClass ? reference : undefined)
    if (token !== undefined) return { ...stated, token, place }
    if (index >= required || (optional && reference !== undefined)) return { place }

    const named = type.name ? `its type ${type.name}` : 'its type'
    const cause = reference
      ? `${named} is not a class. Name a token with @inject('token') and register a value for it, or give it a default value`
      : `${named} does not exist at run time. If it is a class, import it with "import" and not "import type". If it is an interface, name a token with @inject('token') and register it`
    const cycle = type.name
      ? ''
      : '. In code compiled by tsc an import cycle has this effect too; use @inject(delay(() => Class))'
    throw new InjectionError(`Cannot inject ${place}: ${cause}${cycle}.`)
  })
}
