import { join } from 'node:path'
import { expect } from 'vitest'
import { project } from '../support/project.js'

export function csproj(items = '<PackageReference Include="Reqnroll.NUnit" Version="3.0.0" />') {
  return `<Project Sdk="Microsoft.NET.Sdk"><ItemGroup>${items}</ItemGroup></Project>`
}

/** Migrates C# files into a project that can be run, and type-checks the result. */
export async function migrated(files, source = '.') {
  const csharp = project(files)
  const out = project({})
  const result = await out.stepbind('migrate', join(csharp.root, source), '--out', '.', '--force')
  expect(result.output).toContain('Wrote')
  out.remove('vitest.config.js')
  expect((await out.tsc()).output).toBe('')
  return { ...out, summary: result.output, report: out.read('MIGRATION.md') }
}

/** A project with one scenario for each C# body, titled by its key. */
export function withBodies(bodies, types = '', usings = '') {
  const titles = Object.keys(bodies)
  const methods = Object.values(bodies).map(
    (body, index) =>
      `[When("case ${index}")] public ${/\bawait\b/.test(body) ? 'async Task' : 'void'} Case${index}() {\n${body}\n}`,
  )
  return migrated({
    'Specs.csproj': csproj(),
    'Cases.feature': `Feature: Cases\n${titles.map((title, index) => `Scenario: ${title}\nWhen case ${index}`).join('\n')}`,
    'Cases.cs': `using System; using NUnit.Framework; ${usings}\nnamespace Specs;\n[Binding] public class Cases(ScenarioContext context) {\n${methods.join('\n')}\n}\n${types}`,
  })
}
