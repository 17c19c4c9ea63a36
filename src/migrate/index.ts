import { readFileSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Node } from './csharp/node.js'
import { cSharpParser } from './csharp/parse.js'
import { PROJECTS_CONFIG, suiteConfig } from './emit/config.js'
import { kebabCase } from './layout.js'
import { migrateSuite, type Tools } from './migrate-suite.js'
import { SourceTree } from './project/files.js'
import { findSuites } from './project/suites.js'
import { type Outcome, reportOf, summaryOf } from './report.js'
import { freeName } from './target/names.js'

export interface Migration {
  /** By their paths in the new project. */
  readonly files: Map<string, string | Buffer>
  /** The folders of the C# projects that were read. */
  readonly sources: readonly string[]
  readonly summary: readonly string[]
}

/** Reads a project file, or all the projects in a folder. It writes nothing. */
export async function migrate(source: string, progress: (text: string) => void): Promise<Migration> {
  const tree = new SourceTree(statSync(source).isFile() ? dirname(source) : source)
  const suites = findSuites(source, tree)
  const tools = await toolsFor(tree, progress)
  const files = new Map<string, string | Buffer>()
  const outcomes = new Map<string, Outcome>()
  for (const [index, suite] of suites.entries()) {
    const name =
      suites.length > 1 ? freeName([kebabCase(suite.project.name)], (each) => outcomes.has(`${each}/`)) : undefined
    const folder = name ? `${name}/` : ''
    const migrated = await migrateSuite(suite, {
      ...tools,
      progress: (text) => progress(`[${index + 1}/${suites.length}] ${text}`),
    })
    for (const [path, content] of migrated.files) files.set(folder + path, content)
    files.set(`${folder}vitest.config.ts`, suiteConfig(migrated.settings, name))
    outcomes.set(folder, migrated.outcome)
  }
  if (suites.length > 1) files.set('vitest.config.ts', PROJECTS_CONFIG)
  files.set('MIGRATION.md', reportOf(outcomes, tree.notes))
  const sources = suites.flatMap(({ project, referenced }) => [project, ...referenced]).map(({ folder }) => folder)
  return { files, sources, summary: summaryOf([...outcomes.values()]) }
}

async function toolsFor(tree: SourceTree, progress: (text: string) => void): Promise<Tools> {
  const shipped = (name: string) => fileURLToPath(new URL(name, import.meta.url))
  const parser = await cSharpParser(shipped('c-sharp.wasm'))
  const parsed = new Map<string, Node>()
  const parse = (file: string, language: string | undefined) => {
    progress(`Reading C# file ${parsed.size + 1}: ${tree.pathOf(file)}`)
    const root = parsed.get(file) ?? parser(tree.pathOf(file), tree.text(file, language))
    parsed.set(file, root)
    return root
  }
  return { tree, parse, progress, support: readFileSync(shipped('dotnet.ts.txt'), 'utf8') }
}
