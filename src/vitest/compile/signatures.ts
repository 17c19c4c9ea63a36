import type { ESTree } from 'rolldown/utils'
import type { ModuleTypes } from './module-types.js'
import { type TypeReader, typeOfLiteral, type WrittenType } from './type-reader.js'

export interface Insertion {
  readonly offset: number
  readonly text: string
}

/** The names that the compiled module has for the support module, which oxc chooses, and for its own path. */
export const HELPERS = 'babelHelpers'
export const FILE = '__stepbind_file__'

type Parameter = ESTree.ParamPattern

/** A `@signature(...)` for each decorated class and member. It goes last, so that it is applied first. */
export async function signatureInsertions(module: ModuleTypes, types: TypeReader): Promise<Insertion[]> {
  const lineOf = lineCounter(module.code)
  const insertions: Insertion[] = []
  const insert = (offset: number, named: { start: number }, fields: string[]) => {
    const location = `location: { file: ${FILE}, line: ${lineOf(named.start)} }`
    insertions.push({ offset, text: ` @${HELPERS}.signature({ ${[location, ...fields].join(', ')} }) ` })
  }
  const parametersOf = async ({ params }: ESTree.Function) => {
    const real = params.filter((parameter) => !(parameter.type === 'Identifier' && parameter.name === 'this'))
    return `parameters: [${(await Promise.all(real.map((parameter, index) => describe(parameter, index, types)))).join(', ')}]`
  }

  for (const node of module.classes) {
    const members = node.body.body
    const built = members.find(
      (member) => member.type === 'MethodDefinition' && member.kind === 'constructor' && member.value.body,
    )
    const constructorOf = (built as ESTree.MethodDefinition | undefined)?.value
    if (node.decorators.length > 0 || constructorOf?.params.some((parameter) => parameter.decorators?.length)) {
      insert(node.decorators.at(-1)?.end ?? node.start, node.id ?? node.body, [
        ...(node.id ? [`name: '${node.id.name}'`] : []),
        ...(constructorOf ? [await parametersOf(constructorOf)] : []),
      ])
    }
    for (const member of members) {
      const last = 'decorators' in member ? member.decorators.at(-1) : undefined
      if (last && member.type === 'PropertyDefinition') {
        const type = member.typeAnnotation
          ? await types.read(member.typeAnnotation.typeAnnotation)
          : typeOfLiteral(member.value)
        insert(last.end, member.key, [`type: ${print(member.optional ? { nullable: 'undefined', ...type } : type)}`])
      } else if (last && member.type === 'MethodDefinition') {
        const returned = member.value.returnType?.typeAnnotation
        const promised = promisedType(returned)
        const type = print(await types.read(promised ?? returned))
        const async = promised || member.value.async ? ['async: true'] : []
        insert(last.end, member.key, [await parametersOf(member.value), `type: ${type}`, ...async])
      }
    }
  }
  return insertions
}

async function describe(node: Parameter, index: number, types: TypeReader): Promise<string> {
  const parameter = node.type === 'TSParameterProperty' ? node.parameter : node
  const rest = parameter.type === 'RestElement'
  const preset = parameter.type === 'AssignmentPattern' ? parameter.right : undefined
  const target = parameter.type === 'AssignmentPattern' ? parameter.left : rest ? parameter.argument : parameter
  const { typeAnnotation, optional } = (rest ? parameter : target) as {
    typeAnnotation?: ESTree.TSTypeAnnotation
    optional?: boolean
  }
  const written = typeAnnotation ? await types.read(typeAnnotation.typeAnnotation) : typeOfLiteral(preset)
  const nullable = written.nullable ?? (optional || preset ? 'undefined' : undefined)
  const type = rest ? (written.element ?? { name: '' }) : { ...written, nullable }
  const name = target.type === 'Identifier' ? target.name : `#${index + 1}`
  return `{ name: ${JSON.stringify(name)}, type: ${print(type)}${optional || preset ? ', optional: true' : ''}${rest ? ', rest: true' : ''} }`
}

function promisedType(node: ESTree.TSType | undefined): ESTree.TSType | undefined {
  if (node?.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier') return undefined
  return /^Promise(Like)?$/.test(node.typeName.name) ? node.typeArguments?.params[0] : undefined
}

function print({ ref, element, ...data }: WrittenType): string {
  // The common types go by name, which keeps the module and its source map small.
  if (ref?.toLowerCase() === data.name && /^(String|Number|Boolean)$/.test(ref) && !data.nullable)
    return `${HELPERS}.${ref.toUpperCase()}`
  if (!data.name && !data.nullable) return `${HELPERS}.UNKNOWN_TYPE`
  const code = [ref && `ref: () => ${ref}`, element && `element: ${print(element)}`].filter(Boolean)
  return `{ ${[JSON.stringify(data).slice(1, -1), ...code].join(', ')} }`
}

function lineCounter(code: string): (offset: number) => number {
  const breaks = [...code.matchAll(/\r\n?|\n/g)].map(({ index }) => index)
  return (offset) => {
    let [low, high] = [0, breaks.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((breaks[middle] as number) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}
