package parse

import (
	"os"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/testsuite/snapshot"
)

type example struct{ source, want string }

var expressions = []example{
	{`n-1`, `(n - 1)`},
	{`f -1`, `(f - 1)`},
	{`2*-3`, `(2 * Prefix(- 3))`},
	{`2--3`, `(2 - Prefix(- 3))`},
	{`-2 ^ 2`, `Prefix(- (2 ^ 2))`},
	{`-a * b`, `(Prefix(- a) * b)`},
	{`2 ^ -a * b`, `((2 ^ Prefix(- a)) * b)`},
	{`- f x`, `Prefix(- Apply(f [x]))`},
	{`¬a == b && c`, `Prefix(¬ ((a == b) && c))`},
	{`~ ~a + b`, `(Prefix(~ Prefix(~ a)) + b)`},
	{`(~a + b)`, `(Prefix(~ a) + b)`},
	{`(~a, b)`, `Tuple([Prefix(~ a) b])`},
	{`a - b - c`, `((a - b) - c)`},
	{`a : b ++ c : d`, `(a : (b ++ (c : d)))`},
	{"a `div` b `f` c * d", `((a div b) f (c * d))`},
	{`f . g $ a <-> b`, `((f . g) $ (a <-> b))`},
	{`a<->b`, `(a <-> b)`},
	{`x/=y`, `(x /= y)`},
	{`x!=y`, `(x != y)`},
	{`xs!!0`, `(xs !! 0)`},
	{`valid?==go! x'`, `(valid? == Apply(go! [x']))`},
	{`a +/* c */b// d`, `(a + b)`},
	{`a --> b`, `(a --> b)`},
	{`f$\x->-x`, `(f $ Lambda([Capture(x)] Prefix(- x)))`},
	{`(+ 1)`, `Section(+ 1)`},
	{`(a * b +)`, `Section(+ (a * b))`},
	{`(== -1)`, `Section(== Prefix(- 1))`},
	{`(a -)`, `Section(- a)`},
	{`(: a : b)`, `Section(: (a : b))`},
	{"(`Map.member` m)", `Section(Map.member m)`},
	{`(- 1)`, `Prefix(- 1)`},
	{`f (-) (:) (,) (,,) () [] (.) (Map.!)`, `Apply(f [- : (,) (,,) () List() . Map.!])`},
	{`f(x) a(b)`, `Apply(f [x a b])`},
	{`x._1._0`, `Select(Select(x _1) _0)`},
	{`Job.name (Job 1).name`, `Apply(Job.name [Select(Apply(Job [1]) name)])`},
	{`f .g`, `(f . g)`},
	{`f.Just`, `(f . Just)`},
	{`(.a.b)`, `Selector([a b])`},
	{`(. f)`, `Section(. f)`},
	{`f a { b = 1, c }.b`, `Apply(f [Select(Bag(a [Field(b 1) Field(c c)]) b)])`},
	{`Map.Leaf {}`, `Bag(Map.Leaf)`},
	{`[1..n]`, `Range(1 n)`},
	{`[A..B]`, `Range(A B)`},
	{`[a.b..c.d]`, `Range(Select(a b) Select(c d))`},
	{`[0,-2..-9]`, `Range(0 Prefix(- 2) Prefix(- 9))`},
	{`[1..]`, `Range(1)`},
	{`[x | Just x<-xs, x, let y = x]`, `Comprehension(x [Statement(ConPattern(Just [Capture(x)]) xs) Statement(x) ` +
		`Statement([Function(y [Clause(y Body([Branch(x)]))])])])`},
	{`lazy a.b + 1`, `(Lazy(Select(a b)) + 1)`},
	{`(e :: Eq a => [a] -> (a, ()))`, `Annotated(e QualifiedType([Constraint(Eq a)] FuncType(ListType(a) TupleType([a ()]))))`},
	{`1 + if a then b else c + 2`, `(1 + If(a b (c + 2)))`},
	{`if a then b else if c then d else e`, `If(a b If(c d e))`},
	{`left right infix prefix as test`, `Apply(left [right infix prefix as test])`},
	{`f 1_000 0xFF 0o17 0b101 007 2.5 1e9 1.5E-7`, `Apply(f [1000 255 15 5 7 2.5d 1e+09d 1.5e-07d])`},
	{`-9223372036854775808`, `-9223372036854775808`},
	{`f 'a' '\'' '"' '\u{1F35E}' '🍞'`, `Apply(f ['a' '\'' '"' '🍞' '🍞'])`},
	{`"\n\r\t\0\\\"\'\${ $a // “b”"`, `"\n\r\t\x00\\\"'${ $a // “b”"`},
	{`"a ${f "${x}}" P { y = '}' }} b"`, `Interpolation(["a " Apply(f [Interpolation([x "}"]) Bag(P [Field(y '}')])]) " b"])`},
	{`f r"a\d${x}\" ""`, `Apply(f ["a\\d${x}\\" ""])`},
	{"\"\"\"\n    a \"b\"\n\n      ${x} c\\t\n    \"\"\"", `Interpolation(["a \"b\"\n\n  " x " c\t\n"])`},
	{"\"\"\"\n  ${x}\n  ${y}\n  \"\"\"", `Interpolation([x "\n" y "\n"])`},
	{"\"\"\"a\n \"b\"\"\"\"", `"a\n \"b\""`},
	{"r\"\"\"\n  \\d\n  \"\"\"", `"\\d\n"`},
	{`\(-1) _ a@(b : c : _) [] (A | B 1) J { p = "s", q } -> 0`, `Lambda([-1 Wildcard() ` +
		`Capture(a ConPattern(: [Capture(b) ConPattern(: [Capture(c) Wildcard()])])) ListPattern() ` +
		`Alternatives([ConPattern(A) ConPattern(B [1])]) BagPattern(J [FieldPattern(p "s") FieldPattern(q Capture(q))])] 0)`},
	{"cafe\u0301 名前", "Apply(caf\u00e9 [名前])"},
}

func TestExpressions(t *testing.T) {
	for _, e := range expressions {
		if got := shapeOf(t, "it = "+e.source, firstBody); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.source, got, e.want)
		}
	}
}

var decls = []example{
	{`a <+> b = 0`, `Function(<+> [Clause(<+> Infix [Capture(a) Capture(b)] Body([Branch(0)]))])`},
	{"P a `f` -1 = 0", `Function(f [Clause(f Infix [ConPattern(P [Capture(a)]) -1] Body([Branch(0)]))])`},
	{`(<+>) a = 0`, `Function(<+> [Clause(<+> [Capture(a)] Body([Branch(0)]))])`},
	{`(f . g) x = 0`, `Function(. [Clause(. Infix [Capture(f) Capture(g) Capture(x)] Body([Branch(0)]))])`},
	{`a - 1 = 0`, `Function(- [Clause(- Infix [Capture(a) 1] Body([Branch(0)]))])`},
	{`~x = 0`, `Function(~ [Clause(~ [Capture(x)] Body([Branch(0)]))])`},
	{`prefix 0 (x) = 0`, `Function(prefix [Clause(prefix [0 Capture(x)] Body([Branch(0)]))])`},
	{"f 0 = 1\nf _ = 2", `Function(f [Clause(f [0] Body([Branch(1)])) Clause(f [Wildcard()] Body([Branch(2)]))])`},
	{"f = 1\nf = 2", `Function(f [Clause(f Body([Branch(1)]))]) Function(f [Clause(f Body([Branch(2)]))])`},
	{`f | a, B <- c = 1 | d = 2`,
		`Function(f [Clause(f Body([Branch([Statement(a) Statement(ConPattern(B) c)] 1) Branch([Statement(d)] 2)]))])`},
	{`fn a(b) | c = 0`, `Function(fn [Clause(fn [Capture(a) Capture(b)] Body([Branch([Statement(c)] 0)]))])`},
	{`x : _ = 0`, `PatternDecl(ConPattern(: [Capture(x) Wildcard()]) Body([Branch(0)]))`},
	{`p@(a, _) = 0`, `PatternDecl(Capture(p TuplePattern([Capture(a) Wildcard()])) Body([Branch(0)]))`},
	{`f, (<+>) :: (Eq a, M.C (f a)) => (->) ((,) a) []`,
		`Signature([f <+>] QualifiedType([Constraint(Eq a) Constraint(M.C TypeApply(f [a]))] TypeApply(-> [TypeApply((,) [a]) []])))`},
	{"right infix 6 (<+>), `f`, (:+:)", `FixityDecl(Fixity(right 6) [<+> f :+:])`},
	{`prefix 9 (~)`, `FixityDecl(Fixity(prefix 9) [~])`},
	{`data Point Int Int`, `Data(Point [Constructor(Point [Property(Int) Property(Int)])] Short)`},
	{`data Box a a [a]`, `Data(Box [a] [Constructor(Box [Property(a) Property(ListType(a))])] Short)`},
	{`data Unit`, `Data(Unit [Constructor(Unit)] Short)`},
	{`data J a { n T a = 3, x, y :: a -> a }`, `Data(J [a] [Constructor(J [Property(n TypeApply(T [a]) 3) ` +
		`Property(x FuncType(a a)) Property(y FuncType(a a))] Named)] Short)`},
	{`data [a] = [] | a : [a]`, `Data([] [a] [Constructor([]) Constructor(: [Property(a) Property(ListType(a))] Infix)])`},
	{"data E = M a :+: b | (:*:) E | E `On` E", `Data(E [Constructor(:+: [Property(TypeApply(M [a])) Property(b)] Infix) ` +
		`Constructor(:*: [Property(E)]) Constructor(On [Property(E) Property(E)] Infix)])`},
	{`type P a = (a, a)`, `Alias(P [a] TupleType([a a]))`},
	{`class Eq a => C a where { f :: a }`, `Class([Constraint(Eq a)] C a [Signature([f] QualifiedType(a))])`},
	{`instance (C a) => M.C [a]`, `Instance([Constraint(C a)] M.C ListType(a))`},
	{`foreign "add" (+) :: Int`, `Foreign(add Span(8 13) + QualifiedType(Int))`},
}

func TestDeclarations(t *testing.T) {
	for _, e := range decls {
		if got := shapeOf(t, e.source, declarations); got != "["+e.want+"]" {
			t.Errorf("%s\n got %s\nwant [%s]", e.source, got, e.want)
		}
	}
}

// layouts pairs each source with the same program in explicit braces.
var layouts = []example{
	{"f = let x = 1 in x", "f = let { x = 1 } in x"},
	{"f = let x = 1; y = 2; in x", "f = let { x = 1; y = 2 } in x"},
	{"f = (case x of A -> 1) + 2", "f = (case x of { A -> 1 }) + 2"},
	{"f = (case x of A -> 1, do b)", "f = ((case x of { A -> 1 }), (do { b }))"},
	{"f = [x | let x = 1, y]", "f = [x | let { x = 1 }, y]"},
	{"f = [case x of A -> 1 | y]", "f = [case x of { A -> 1 } | y]"},
	{"f = [do a .. b]", "f = [do { a } .. b]"},
	{"f | let y = 1, y, let z = 2 = z", "f | let { y = 1 }, y, let { z = 2 } = z"},
	{"f = case x of A | let y = 1 -> y", "f = case x of { A | let { y = 1 } -> y }"},
	{"f = P { a = do b, c = do d }", "f = P { a = do { b }, c = do { d } }"},
	{`f = "${do a}"`, `f = "${do { a }}"`},
	{"f = if a then do b else do c", "f = if a then do { b } else do { c }"},
	{"f = case case a of B -> c of D -> e", "f = case (case a of { B -> c }) of { D -> e }"},
	{"f = do\n  a\n  where b = 1", "f = do { a } where { b = 1 }"},
	{"f = case a of\n  B -> c\n  where d = 1", "f = case a of { B -> c } where { d = 1 }"},
	{"f = case a of\n  B | p -> c\n    | q -> d\n    where d = 1\n  _ -> e",
		"f = case a of { B | p -> c | q -> d where { d = 1 }; _ -> e }"},
	{"f | a = case b of\n    C -> d\n  | e = g", "f | a = case b of { C -> d } | e = g"},
	{"f = a where\ng = b", "f = a where {}; g = b"},
	{"f = do\n  if a\n  then b\n  else c\n  d", "f = do { if a; then b; else c; d }"},
	{"f = do\n  if a then do\n    b\n  else do\n    c\n  d", "f = do { if a then do { b } else do { c }; d }"},
	{"f = do\n  let a = 1\n  in a\n  b", "f = do { let { a = 1 } in a; b }"},
	{"f = let\n  a = 1\n  in a", "f = let { a = 1 } in a"},
	{"f = do\n  g [\n    a\n  ] (do\n    b\n  )\n  c", "f = do { g [a] (do { b }); c }"},
	{"f = do\n  let a = [\n        1\n  ]\n  a", "f = do { let { a = [1] }; a }"},
	{"f = [\n  a\n]\ng = P {\nb = 1\n}", "f = [a]; g = P { b = 1 }"},
	{"f =\n  let a = 1\n      b = 2\n  let c = 3\n  -a + b", "f = let { a = 1; b = 2 } in let { c = 3 } in -a + b"},
	{"f = do\n  x <- let a = 1\n       a\n  x", "f = do { x <- let { a = 1 } in a; x }"},
	{"f = do\n  let a = 1\n  let\n    b = 2\n  c", "f = do { let a = 1; let b = 2; c }"},
	{"f = do\n  a\n  b\n  >>= c", "f = (do { a; b }) >>= c"},
	{"f = do\n    a\n  `g` b", "f = (do { a }) `g` b"},
	{"f = case a of\n  1 -> b\n  -1 -> c", "f = case a of {1 -> b; -1 -> c}"},
	{"f = case a of\n  -1 -> c", "f = case a of {-1 -> c}"},
	{"f = do\n  a; b;\n  c", "f = do { ; a; b;; c; }"},
	{"f = do\n\ta\n        b\n    \tc", "f = do { a; b; c }"},
	{"f = do\n  a \"\"\"\nx ${\ny}\n\"\"\" b\n  c", "f = do { a \"x ${y}\\n\" b; c }"},
	{"f = do\n  a /* x\n*/b\n// y\n  c", "f = do { a; b; c }"},
	{"e\u0301 = do a\n       b", "\u00e9 = do { a; b }"},
	{"  f = 1\n  g = 2", "f = 1; g = 2"},
	{"f = do {\na\n;\nb }", "f = do { a; b }"},
}

func TestLayout(t *testing.T) {
	for _, e := range layouts {
		if got, want := shapeOf(t, e.source, declarations), shapeOf(t, e.want, declarations); got != want {
			t.Errorf("%s\n got %s\nwant %s", e.source, got, want)
		}
	}
}

func TestDump(t *testing.T) {
	source, err := os.ReadFile("testdata/tree.txt")
	if err != nil {
		t.Fatal(err)
	}
	module, problems := File("tree.scotch", source)
	snapshot.Match(t, "testdata/tree.snap", diag.Human(problems, false)+ast.Dump(module))
}

func TestAllowCoversTheDeclarationBelow(t *testing.T) {
	module, _ := File("test.scotch", []byte(`// scotch:allow unused-import
import a
// scotch:allow incomplete-patterns, unused-variable since it is a sketch
/// Documented.
f :: Int
g = 1 // scotch:allow partial-property
f 1 = 1
f 2 = do
  // scotch:allow redundant-pattern
  let y = 2
  y
`))
	var got []string
	for _, allow := range module.Allows {
		got = append(got, module.File.Slice(allow.Span)+" "+quote(module.File.Slice(allow.Scope)))
	}
	want := "unused-import `import a`; incomplete-patterns `f :: Int`; incomplete-patterns `f 1 = 1...`; " +
		"unused-variable `f :: Int`; unused-variable `f 1 = 1...`; partial-property `g = 1`; redundant-pattern `y = 2`"
	if got := strings.Join(got, "; "); got != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
}
