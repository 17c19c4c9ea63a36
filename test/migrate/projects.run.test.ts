import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project } from '../support/project.js'
import { csproj, migrated } from './csharp-project.js'

const SPECFLOW = '<PackageReference Include="SpecFlow.xUnit" Version="3.9.74" />'
const ONE_STEP = {
  'A.feature': 'Feature: A\nScenario: a\nGiven one',
  'A.cs': '[Binding] class A { [Given("one")] void One() {} }',
}

describe.concurrent('stepbind migrate', () => {
  test('carries over every kind of binding', async () => {
    const out = await migrated({
      'Specs.csproj': csproj(),
      'Features/Shop.feature': `
        Feature: Shop
          @web
          Scenario: all kinds
            Given I have 3 Large "red" hats
            And the path is C:\\temp
            And "Ann Lee" owns -3 books!
            And a raw "string"
            And the inherited step
            When I pay on the 2nd
            And I pay 2.5 in 7 parts
            And these lines
              | product | count |
              | tea     | 2     |
            And I do both
            Then the log is "run first web hats 3 Large red C:\\temp Ann Lee -3 raw base web-pay 2 2.5 7 tea raw base clock"
          Scenario: out of scope
            When I pay on the 2nd
            Then the log is "run first pay 2"`,
      'Steps/Shop.cs': `
        using Reqnroll; using Xunit;
        namespace Shop.Specs {
          public enum Size { Small, Large }
          public record Line(string Product, int Count);
          public interface IClock { string Name { get; } }
          public class Clock : IClock { public string Name => "clock"; }
          public class Log { public List<string> Lines = new() { Hooks.Started }; public void Add(object o) {} public void Add(string s) => Lines.Add(s); }
          public class Driver(Log log, IClock clock) { public void Tick() => log.Add(clock.Name); }
          public abstract class Base : Steps {
            protected readonly Log log;
            protected Base(Log log) { this.log = log; }
            [Given("the inherited step")] public void Inherited() => log.Add("base");
          }
          [Binding] public partial class ShopSteps : Base {
            private const string Hats = "I have {int} {Size} " + "{string} hats";
            private readonly Driver _driver;
            public ShopSteps(Log log, Driver driver) : base(log) { _driver = driver; }
            [Given(Hats), When("unused")] public async Task Have(string count, Size size, string colour) { await Task.Yield(); log.Add($"hats {count} {size} {colour}"); }
            [Given(@"^the path is (\\w:\\\\.*)$")] public void Have(string path) => log.Add(path);
            [Given] public void Given_WHO_owns_COUNT_books(string who, int count) => log.Add($"{who} {count}");
            [StepDefinition("""a raw "string\\x22""", ExpressionType = ExpressionType.RegularExpression)] public void Raw() => log.Add("raw");
          }
          public partial class ShopSteps {
            [When(@"I pay on the (.*)")] public void Pay(int day) => log.Add("pay " + day);
            [When(@"I pay on the (.*)"), Scope(Tag = "web")] public void PayOnWeb(int day) => log.Add("web-pay " + day);
            [When("I pay {double} in {int} parts")] public void Parts(double sum, int parts) => log.Add($"{sum} {parts}");
            [When("these lines")] public void Lines(IEnumerable<Line> lines) => log.Add(lines.Single().Product);
            [When("I do both")] public void Both() { Twice(); _driver.Tick(); }
            private void Twice() { Given("a raw \\"string\\""); Given("the inherited step"); }
            [Then(@"the log is ""(.*)""")] public void Check(string expected) => Assert.Equal(expected, string.Join(" ", log.Lines));
            [Binding] public static class Transforms {
              [StepArgumentTransformation(@"(\\d+)(?:st|nd|rd|th)")] public static int Ordinal(string digits) => int.Parse(digits);
              [StepArgumentTransformation] public static IEnumerable<Line> ToLines(DataTable table) => table.CreateSet<Line>();
            }
          }
          [Binding] public class Hooks(IObjectContainer container) {
            public static string Started { get; private set; }
            [BeforeTestRun] public static void Run() { Started = "run"; }
            [BeforeScenario("web", Order = 2)] public void Web(Log log) => log.Add("web");
            [Before(Order = 1)] public void First(Log log) { container.RegisterTypeAs<Clock, IClock>(); log.Add("first"); }
          }
        }`,
    })
    expect(out.summary).toContain('Step attributes carried over: 12 of 12')
    expect(out.report).toContain('Nothing is left to port.')
    const { states, output } = await out.run()
    expect(states, output).toEqual({ 'all kinds': 'passed', 'out of scope': 'passed' })
    out.write({ 'features/Shop.feature': out.read('features/Shop.feature').replace('first pay 2', 'first pay 3') })
    expect((await out.run()).states['out of scope']).toBe('failed')
  })

  test('follows the settings, references and encodings of a SpecFlow 3 solution', async () => {
    const feature = Buffer.from(
      'Funktionalität: Preis\r\n@DataSource:../Daten/p.csv\r\nSzenario: grün\r\nAngenommen es kostet <preis> (brutto)\r\n',
      'latin1',
    )
    const out = await migrated(
      {
        'Specs/Specs.csproj': `<Project><ItemGroup><None Include="features\\PREIS.feature" /><ProjectReference Include="..\\Lib\\Lib.csproj" />
          <ProjectReference Include="..\\Old\\Old.vbproj" /></ItemGroup></Project>`,
        'Specs/packages.config':
          '<packages><package id="SpecFlow" version="2.4.0" /><package id="SpecFlow.Autofac" version="1.0" /></packages>',
        'Specs/App.config': `<configuration><specFlow><language feature="de-AT" /><runtime missingOrPendingStepsOutcome="Ignore" />
          <stepAssemblies><stepAssembly assembly="Shared.Steps" /></stepAssemblies></specFlow></configuration>`,
        'Specs/Features/Preis.feature': feature,
        'Specs/Features/Preis.feature.cs': '[Binding] class Generated { [Given("generated")] void Step() {} }',
        'Specs/Daten/p.csv': 'preis\n"1.234,5"\n',
        'Old/Old.vbproj': '<Project />',
        'Lib/Lib.csproj':
          '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><AssemblyName>Shared.Steps</AssemblyName></PropertyGroup></Project>',
        'Lib/obj/Stale.cs': '[Binding] class Stale { [Given("stale")] void Step() {} }',
        'Lib/Preise.cs': Buffer.from(
          '\ufeff[Binding] class Preise { [Given("es kostet (\\\\S{1,9}) \\\\(brutto\\\\)")] void Größe(decimal p) => Assert.Equal(1234.5m, p); }',
          'utf16le',
        ),
      },
      'Specs/Specs.csproj',
    )
    expect(readFileSync(join(out.root, 'features/Features/Preis.feature'))).toEqual(feature)
    expect(out.read('vitest.config.ts')).toMatch(/feature: 'de-AT'[\s\S]*missingOrPendingSteps: 'skip'/)
    expect(out.summary).toContain('carried over: 1 of 1')
    expect(out.report).toMatch(/Old\.vbproj: This Visual Basic project was not read/)
    expect(out.report).toContain('The plugin SpecFlow.Autofac')
    expect(Object.values((await out.run()).states)).toEqual(['passed'])
  })

  test.each([
    ['reqnroll.json', { language: { feature: 'de', binding: 'en-GB' } }],
    ['specflow.json', { language: { feature: 'de' }, bindingCulture: { name: 'en-GB' } }],
  ])('takes language, culture and outcomes from %s', async (name, settings) => {
    const out = await migrated({
      'Specs.csproj': csproj(name === 'specflow.json' ? SPECFLOW : undefined),
      [name]: JSON.stringify({ ...settings, runtime: { missingOrPendingStepsOutcome: 'Ignore' } }),
      'A.feature': 'Funktionalität: A\nSzenario: a\nAngenommen es kostet 1,234.5\nSzenario: b\nAngenommen es fehlt',
      'A.cs': '[Binding] class A { [Given("es kostet (.*)")] void Cost(decimal p) => Assert.Equal(1234.5m, p); }',
    })
    expect(Object.values((await out.run()).states)).toEqual(['passed', 'skipped'])
  })

  test('lists what is left, first what blocks the most, and lets none of it pass', async () => {
    const out = await migrated({
      'One/One.csproj': csproj(SPECFLOW),
      'One/A.feature':
        'Feature: A\nScenario: a\nGiven rare\nScenario: b\nGiven common\nScenario: c\nGiven common\n@db\nScenario: d\nGiven fine\nScenario: e\nGiven fine\nScenario: f\nGiven a page',
      'One/A.cs': `
        [Binding] public class A {
          [Given("rare")] public void Rare() { Rarely.Used("*/ \`x\` <b>"); }
          [Given("common")] public void Common() => Helper();
          private void Helper() { Often.Used(); }
          [Given("fine")] public void Fine() { new Home().Next(); }
          [AfterScenario("db")] public void Verify() { Database.Check(); }
        }
        [Binding] public class B(IWebDriver driver) { [Given("a page")] public void Page() {} }`,
      'One/APage.cs': 'public class APage { public Home Next() => new Home(); }',
      'One/Home.cs': 'public class Home : APage {}',
      '.NET Two/Two.csproj': csproj(),
      '.NET Two/B.feature': 'Feature: B\nScenario: g\nGiven one',
      '.NET Two/B.cs': `${ONE_STEP['A.cs']} [SetUpFixture] class Fixture { [OneTimeTearDown] public void Check() { Server.Verify(); } }`,
    })
    const rows = out.report.match(/^\| \d.*/gm)
    expect(rows[0]).toMatch(/^\| 2 \| A\.Helper \| one\/steps\/a\.ts:\d+ \| One\/A\.cs:4 \| `Often.Used`/)
    const [, file, line] = /(\S+\.ts):(\d+)/.exec(rows[0])
    expect(out.read(file).split('\n')[line - 1]).toContain('throw new PendingStepError')
    const { passed, tests } = await out.run()
    expect({ passed, count: tests.length }).toEqual({ passed: ['e'], count: 7 })
    const check = await out.stepbind('check', '--json')
    expect(JSON.parse(check.stdout).steps).toMatchObject({ total: 7, bound: 7 })
  })

  test('changes nothing that it should not, and says why it stops', async () => {
    const p = project({
      'cs/Specs.csproj': csproj(),
      'cs/A.feature': ONE_STEP['A.feature'],
      'cs/A.cs': ONE_STEP['A.cs'],
      'full/mine.txt': 'mine',
      'none/x.txt': '',
    })
    const snapshot = () =>
      readdirSync(join(p.root, 'cs')).map((name) => [name, statSync(join(p.root, 'cs', name)).mtimeMs])
    const before = snapshot()
    const refusal = async (...args) => {
      const { code, output } = await p.stepbind('migrate', ...args)
      expect(code).toBe(2)
      return output
    }
    expect(await refusal('cs', '--out', 'full')).toContain('pass --force')
    expect(await refusal('cs', '--out', 'cs/new')).toContain('must not change')
    expect(await refusal('none', '--out', 'new')).toContain('No C# project with feature files')
    expect(await refusal('missing', '--out', 'new')).toContain('There is no missing')
    expect((await p.stepbind('migrate', 'cs', '--out', 'full', '--force')).code).toBe(0)
    expect(p.read('full/mine.txt')).toBe('mine')
    expect(snapshot()).toEqual(before)

    p.write({ 'cs/reqnroll.json': '{\n  "language": { "feature" "de" } }' })
    expect(await refusal('cs', '--out', 'new')).toContain('reqnroll.json:2: This is not JSON')
    p.write({ 'cs/Specs.csproj': '<Project>\n<ItemGroup>\n</Project>' })
    expect(await refusal('cs', '--out', 'new')).toMatch(/Specs\.csproj:\d: This is not well-formed XML/)
    expect(existsSync(join(p.root, 'new'))).toBe(false)
  })
})
