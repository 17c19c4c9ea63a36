import { describe, expect, test } from 'vitest'
import { withBodies } from './csharp-project.js'

const TYPES = `
  public enum Size { Small, Large }
  public enum Level { Low = 1, High = 5 }
  public record Point(int X, int Y);
  public interface IShape { double Area { get; } string Describe(); }
  public abstract class Shape : IShape {
    public abstract double Area { get; }
    public virtual string Describe() => $"area {Area}";
  }
  public class Square : Shape {
    private readonly int _side;
    public Square(int side) { _side = side; }
    public Square() : this(1) {}
    public override double Area => _side * _side;
    public override string Describe() => "square of " + base.Describe();
  }
  public class Line {
    public Line() {}
    public Line(string product, int count) { Product = product; Count = count; }
    public string Product { get; set; }
    public int Count { get; set; }
    public decimal Price { get; set; }
    public Size Size { get; set; }
    public int? Discount { get; set; }
    public List<string> Notes { get; } = new();
  }
  public class Counter {
    public static readonly Counter Shared = new Counter();
    public const int Step = 2;
    public int Value;
    public int Next() => Value += Step;
    public string Pick(int n) => "int";
    public string Pick(string s) => "string";
    public string Pick(double d, params string[] rest) => "double" + rest.Length;
    public int Add(int a, int b = 10, int c = 100) => a + b + c;
    public int Slow() { Thread.Sleep(1); return Task.FromResult(7).Result; }
    public async Task<int> FetchAsync() { await Task.Delay(1); return 3; }
    public async Task FailAsync() { await Task.Yield(); throw new InvalidOperationException("late"); }
    public string Greet(string name = "anon") => name;
    public void Unported() { File.Delete("x"); }
  }
  public class Pool(List<string> log) : IDisposable { protected virtual void Dispose(bool all) => log.Add($"{all}"); public void Dispose() { Dispose(true); GC.SuppressFinalize(this); } }
  public class Box<T> { public static Box<T> Of(T item) => new() { Item = item }; public T Item { get; set; } public R Map<R>(Func<T, R> map) => map(Item); }
  public class OutOfStock : InvalidOperationException { public OutOfStock(string name) : base($"No {name}") {} }
  public class Handle(List<string> log) : IDisposable { public void Dispose() => log.Add("disposed"); }
  public static class Extensions { public static int Twice(this int n) => n * 2; }
  public struct Pair { public int A; }`

const is = (expected, actual, before = '') => `${before} Assert.AreEqual(${expected}, ${actual});`
const LIST = 'var xs = new List<int> { 3, 1, 2 };'
const LINES = 'var lines = new[] { new Line("b", 2), new Line("a", 2), new Line { Product = "c", Count = 1 } };'
const TABLE = 'var table = new Table("product", "Count", "size", "Discount"); table.AddRow("007", "2", "Large", "");'

// Each expected value is what the C# language and the .NET documentation say.
const MEANINGS = {
  'integer division':
    is('-3', 'a / b', 'int a = -7, b = 2;') + is('3.5', '7 / 2.0') + is('-1', 'a % b') + is('3', '(int)3.9'),
  'compound division': is('3', 'n', 'var n = 7; n /= 2;'),
  'division by zero': 'var zero = 0; Assert.Throws<DivideByZeroException>(() => { var n = 1 / zero; });',
  'negative zero': is('0', 'zero * -1', 'var zero = 0;'),
  decimals:
    is('0.3m', '0.1m + 0.2m') + is('2', 'Math.Round(2.5)') + is('3', 'Math.Round(2.5, MidpointRounding.AwayFromZero)'),
  precedence:
    is('9', '(1 + 2) * 3') + is('2', '5 - (4 - 1)') + is('1', '-(-1)') + is('true', '!(1 > 2) && (false || true)'),
  concatenation: is('"3a12True"', '1 + 2 + "a" + 1 + 2 + true') + is('"[]"', '"[" + new Line().Product + "]"'),
  interpolation:
    is('"{1.50} `${x}` \\\\ Large"', '$"{{{1.5:F2}}} `${{x}}` \\\\ {Size.Large}"') +
    is('"b a"', 'string.Format("{1} {0}", "a", "b")'),
  strings:
    is('"a$&b"', '"a-b".Replace("-", "$&")') +
    is('3', '"a,,b".Split(\',\').Length') +
    is('"bc"', '"abcd".Substring(1, 2)') +
    is('"a"', '"xax".Trim(\'x\')'),
  'string builder': is('"a1"', 'text.ToString()', 'var text = new StringBuilder(); text.Append("a").Append(1);'),
  parsing:
    is('42', 'int.Parse(" 42 ")') +
    'Assert.Throws<FormatException>(() => int.Parse("4x"));' +
    is('0', 'n', 'Assert.IsFalse(int.TryParse("x", out var n));'),
  enums:
    is('5', '(int)Level.High') +
    is('"High"', 'Level.High.ToString()') +
    is('Size.Small', 'new Line().Size') +
    is('Size.Large', 'Enum.Parse<Size>("Large")'),
  nulls:
    is('null', 'line?.Product.Length', 'Line line = null;') +
    is('4', 'new Line().Discount ?? 4') +
    is('false', 'new Line().Discount.HasValue') +
    is('true', 'line is null || line.Count > 0'),
  dates:
    is('new DateTime(2024, 2, 29)', 'new DateTime(2024, 1, 31).AddMonths(1)') +
    is('true', 'new DateTime(2024, 1, 1) == new DateTime(2024, 1, 1)') +
    is('366', '(new DateTime(2025, 1, 1) - new DateTime(2024, 1, 1)).Days'),
  loops: is(
    '8',
    'total',
    `${LIST} var total = 0; for (int i = 0; i < xs.Count; i++) { if (i == 1) continue; total += xs[i]; } foreach (var x in xs) if (x < 2) total++; while (total < 7) total++; do { total++; } while (false);`,
  ),
  switches:
    is(
      '"few"',
      'name',
      'var n = 2; string name; switch (n) { case 1: case 2: name = "few"; break; default: name = "many"; break; }',
    ) + is('"mid"', 'n switch { < 1 => "low", 2 or 3 => "mid", _ => "high" }'),
  'index out of range': `${LIST} Assert.Throws<ArgumentOutOfRangeException>(() => { var x = xs[3]; }); Assert.Throws<IndexOutOfRangeException>(() => { (new int[1])[1] = 0; });`,
  dictionaries:
    is(
      '3',
      'counts["a"]',
      'var counts = new Dictionary<string, int> { ["a"] = 1, }; counts["a"]++; counts.TryGetValue("z", out var none); counts["a"] += none + 1;',
    ) +
    'Assert.Throws<KeyNotFoundException>(() => { var x = counts["b"]; }); Assert.Throws<ArgumentException>(() => counts.Add("a", 1)); foreach (var (key, value) in counts) Assert.AreEqual("a", key);',
  linq:
    is(
      '"c a b"',
      'string.Join(" ", lines.OrderBy(l => l.Count).ThenBy(l => l.Product).Select(l => l.Product))',
      LINES,
    ) +
    is('5', 'lines.Sum(l => l.Count)') +
    is('2', 'lines.GroupBy(l => l.Count).First().Count()') +
    is('0', 'lines.Select(l => l.Count).FirstOrDefault(n => n > 9)') +
    'Assert.Throws<InvalidOperationException>(() => lines.Single());',
  'sorting numbers': is('new[] { 2, 10 }', 'xs', 'var xs = new List<int> { 10, 2 }; xs.Sort();'),
  'a copy stays a copy': is('3', 'copy.Count', `${LIST} var copy = xs.ToList(); xs.Clear();`),
  'method groups': is('12', '"10,2".Split(\',\').Select(int.Parse).Sum()'),
  queries: is('new[] { 6, 4 }', '(from x in xs where x > 1 orderby x descending select x.Twice()).ToArray()', LIST),
  'anonymous types': is('2', 'lines.Select(l => new { l.Product, Total = l.Count }).First().Total', LINES),
  'evaluation order':
    is('0', 'seen', 'var c = new Counter(); var seen = c.Value;') +
    'Assert.AreNotEqual(c.Value, c.Next()); Assert.AreEqual(c.Next(), c.Value);',
  overloads:
    is('"int string double1"', '$"{c.Pick(1)} {c.Pick("")} {c.Pick(1, "")}"', 'var c = new Counter();') +
    is('13', 'c.Add(1, c: 2)'),
  inheritance:
    is('"square of area 1"', 'shape.Describe()', 'IShape shape = new Square();') +
    is('true', 'shape is Square square && square.Area == 1'),
  generics: is('2', 'new Box<string> { Item = "ab" }.Map(s => s.Length)'),
  statics: is('Counter.Step', 'Counter.Shared.Next()'),
  records: is('new Point(1, 3)', 'new Point(1, 2) with { Y = 3 }'),
  await: is('3', 'await new Counter().FetchAsync()'),
  blocking: is('7', 'new Counter().Slow()'),
  exceptions: is(
    '"No tea finally"',
    'log',
    'var log = ""; try { throw new OutOfStock("tea"); } catch (ArgumentException) { log = "wrong"; } catch (InvalidOperationException e) when (log == "") { log += e.Message; } finally { log += " finally"; }',
  ),
  using: is(
    'new[] { "used", "disposed" }',
    'log',
    'var log = new List<string>(); using (var handle = new Handle(log)) { log.Add("used"); }',
  ),
  'local functions': is('6', 'Times(2)', 'var factor = 3; int Times(int n) => n * factor;'),
  contexts:
    is('2', '(int)context["n"] + context.Get<Line>().Count', 'context["n"] = 1; context.Set(new Line("a", 1));') +
    is('true', 'context.TryGetValue("n", out int n) && n == 1') +
    is('"contexts"', 'ScenarioContext.Current.ScenarioInfo.Title'),
  tables:
    is('"007"', 'line.Product', `${TABLE} var line = table.CreateSet<Line>().Single();`) +
    is('Size.Large', 'line.Size') +
    is('null', 'line.Discount') +
    'table.CompareToInstance(line);' +
    is('"2"', 'table.Rows[0]["Count"]') +
    is('9m', 'table.CreateSet(() => new Line { Price = 9 }).First().Price'),
  'the dispose pattern': is('"True"', 'log[0]', 'var log = new List<string>(); using (var pool = new Pool(log)) {}'),
  'static members of generics': is('2', 'Box<int>.Of(2).Item'),
  'tests that repeat': `${LIST} if (xs.Count != 3) Assert.Fail(); xs.Add(4); if (xs.Count != 4) Assert.Fail();`,
  'records under ==': 'Assert.IsTrue(new Point(1, 1) == new Point(1, 1));',
  'objects as text': is('"7"', 'context["id"].ToString()', 'context["id"] = 7;') + is('1', 'await Task.Run(() => 1)'),
  'parameter names': is(
    '"line"',
    'Assert.Throws<ArgumentNullException>(() => ArgumentNullException.ThrowIfNull(line)).ParamName',
    'Line line = null;',
  ),
  'reserved words': is('3', '@default + function + arguments', 'int @default = 1, function = 1, arguments = 1;'),
}

const UNCERTAIN = {
  'a foreign call': 'File.Delete("x");',
  'a query whose input changes': `${LIST} var big = xs.Where(x => x > 2); xs.Add(9); Assert.AreEqual(1, big.Count());`,
  'a query that counts': `${LIST} var n = 0; xs.Select(x => n++); Assert.AreEqual(3, n);`,
  'a struct that changes': 'var a = new Pair(); var b = a; b.A = 1; Assert.AreEqual(1, a.A);',
  'an enum beside text': 'Assert.AreEqual("Small", Size.Small);',
  'null for a default': 'Assert.AreEqual("anon", new Counter().Greet(null));',
  'a list that changes in its loop': `${LIST} foreach (var x in xs) xs.Remove(x);`,
  'a task that nothing waits for': 'Assert.Throws<InvalidOperationException>(() => new Counter().FailAsync());',
  'a wrapped error': 'try { new Counter().FailAsync().Wait(); } catch (InvalidOperationException) {}',
  'a decimal as text': 'Assert.AreEqual("1.5", $"{1.50m}");',
  'conditional compilation': '#if RELEASE\nAssert.Fail();\n#endif',
  'a caught call of what is not ported': 'try { new Counter().Unported(); } catch (Exception) { }',
  'an expected error from what is not ported': 'Assert.Catch<Exception>(() => new Counter().Unported());',
  'an unknown assertion': '1.Should().BeLucky();',
  'an assertion that asserts nothing': '1.Should();',
  'a syntax error': 'var = = 1;',
}

// In each, % is one value with which the assertion holds and one with which it does not.
const ASSERTIONS = [
  ['Assert.AreEqual(%, 1, "why {0}", 2);', '1', '2'],
  ['Assert.AreEqual(1.0, %, 0.1);', '1.05', '1.2'],
  ['var a = new Line(); Assert.AreEqual(a, %);', 'a', 'new Line()'],
  ['Assert.AreNotEqual(new Point(1, 2), new Point(1, %));', '3', '2'],
  ['Assert.IsNotNull(%);', '""', 'new Line().Product'],
  ['Assert.Greater(%, 1);', '2', '1'],
  ['Assert.IsInstanceOf(typeof(Shape), %);', 'new Square()', 'new Line()'],
  ['Assert.Throws<%>(() => throw new OutOfStock("x"));', 'OutOfStock', 'InvalidOperationException'],
  ['Assert.ThrowsAsync<%>(() => new Counter().FailAsync());', 'InvalidOperationException', 'OutOfStock'],
  ['Assert.Multiple(() => { Assert.IsTrue(true); Assert.IsTrue(%); });', 'true', 'false'],
  ['StringAssert.Contains(%, "abc");', '"b"', '"abcd"'],
  ['CollectionAssert.AreEquivalent(new[] { 1, 1, 2 }, new[] { 2, 1, % });', '1', '2'],
  ['Assert.That(2, Is.Not.EqualTo(%), "why");', '1', '2'],
  ['Assert.That(%, Is.Not.Null.And.Not.Empty);', '"a"', '""'],
  ['Assert.That(new[] { 1 }, Has.Length.EqualTo(%));', '1', '2'],
  ['Assert.That("abc", Does.Match(%));', '@"^a\\w+"', '"^b"'],
  ['Assert.That(() => int.Parse(%), Throws.TypeOf<FormatException>());', '"x"', '"1"'],
  ['Assert.That(() => %, Is.Not.Null);', '"a"', 'new Line().Product'],
  ['try { Assert.IsTrue(%); } catch (Exception) {}', 'true', 'false'],
  [
    'Assert.That(() => throw new OutOfStock(%), Throws.TypeOf<OutOfStock>().With.Message.EqualTo("No tea"));',
    '"tea"',
    '"rice"',
  ],
  ['new[] { new Line("a", 1) }.Should().ContainEquivalentOf(new Line("a", %));', '1', '2'],
  ['Assert.That(1 < %);', '2', '1'],
  ['Assert.Equal(new[] { 1, 2 }, new List<int> { 1, % });', '2', '3'],
  ['Assert.Contains(new[] { 1, 2 }, n => n > %);', '1', '2'],
  ['Assert.Equal(1, Assert.Single(new[] { % }));', '1', '1, 1'],
  ['Assert.All(new[] { 1, % }, n => Assert.True(n > 0));', '2', '0'],
  [
    'await Assert.ThrowsAsync<%>(async () => await new Counter().FailAsync());',
    'InvalidOperationException',
    'FormatException',
  ],
  ['"a".Should().Be(%, "we say so");', '"a"', '"A"'],
  ['new[] { 1, 2 }.Should().NotBeEmpty().And.HaveCount(2).And.Contain(%);', '2', '3'],
  ['new[] { 1, 2 }.Should().Equal(%);', '1, 2', '2, 1'],
  [
    'new[] { new Line("a", 1), new Line("b", 2) }.Should().BeEquivalentTo(new[] { new Line("b", 2), new Line("a", %) });',
    '1',
    '2',
  ],
  ['new Line("a", 1).Should().BeEquivalentTo(new { Count = % });', '1', '2'],
  ['new[] { new Line("a", 1) }.Should().ContainSingle().Which.Count.Should().Be(%);', '1', '2'],
  ['new List<int> { % }.Should().OnlyContain(n => n > 0);', '1', ''],
  [
    'Action act = () => throw new OutOfStock("tea"); act.Should().Throw<InvalidOperationException>().WithMessage(%);',
    '"no t*"',
    '"tea"',
  ],
  [
    'Func<Task> act = () => new Counter().FailAsync(); await act.Should().ThrowAsync<InvalidOperationException>().WithMessage(%);',
    '"late"',
    '"soon"',
  ],
  ['new Counter().Invoking(c => c.Add(int.Parse(%))).Should().NotThrow();', '"1"', '"x"'],
  ['using (new AssertionScope()) { 1.5m.Should().BeApproximately(%, 0.1m); }', '1.55m', '2m'],
  ['new Dictionary<string, int> { { "a", 1 } }.Should().ContainKey(%);', '"a"', '"b"'],
  ['2.ShouldBe(%);', '2', '3'],
  ['"abc".ShouldNotContain(%);', '"d"', '"B"'],
  ['new[] { 1, 2 }.ShouldBe(new[] { % });', '1, 2', '2, 1'],
  ['Should.Throw<FormatException>(() => int.Parse(%));', '"x"', '"1"'],
]

describe.concurrent('method bodies', () => {
  test('keep their C# meaning', async () => {
    const out = await withBodies(MEANINGS, TYPES)
    expect(out.report.match(/^\| \d.*/gm)).toEqual([expect.stringContaining('Counter.Unported')])
    const { tests, output } = await out.run()
    expect(
      tests.filter(({ status }) => status !== 'passed').map(({ title }) => title),
      output,
    ).toEqual([])
    expect(tests).toHaveLength(Object.keys(MEANINGS).length)
  })

  test('are pending where their meaning is not certain, and keep their C#', async () => {
    const out = await withBodies(UNCERTAIN, TYPES)
    const { failure } = await out.run()
    for (const title of Object.keys(UNCERTAIN)) expect(failure(title), title).toContain('PendingStepError')
    expect(out.read('steps/cases.ts')).toContain('// #if RELEASE\n    // Assert.Fail();')
  })

  test('assert what the C# asserts', async () => {
    const variants = ASSERTIONS.flatMap(([code, ...values], index) =>
      values.map((value, fails) => [`${index} ${fails ? 'fails' : 'holds'}`, code.replace('%', () => value)]),
    )
    const out = await withBodies(Object.fromEntries(variants), TYPES)
    expect(out.report.match(/^\| \d.*/gm)).toEqual([expect.stringContaining('Counter.Unported')])
    const { states } = await out.run()
    const wrong = variants.filter(([title]) => states[title] !== (title.endsWith('holds') ? 'passed' : 'failed'))
    expect(wrong).toEqual([])
  })
})
