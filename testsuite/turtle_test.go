package testsuite

import "strings"

// A document's result is its triples with "|" between them, or the start of an error.
// In both, "xsd:" and "rdf:" after a "<" stand for those namespaces.
type document struct{ text, result string }

var namespaces = strings.NewReplacer(
	"<xsd:", "<http://www.w3.org/2001/XMLSchema#",
	"<rdf:", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#",
)

// recordSeparator stands between the documents that the probe reads, and between its replies.
const recordSeparator = "\x1E"

// readsAs gives documents to the probe of testdata/logic, and wants their results.
func (s shell) readsAs(syntax string, cases []document) {
	var texts []string
	for _, c := range cases {
		texts = append(texts, namespaces.Replace(c.text))
	}
	s.input = strings.Join(texts, recordSeparator)
	replies := strings.Split(s.run("./probe", syntax).exits(0).stdout, recordSeparator)
	if len(replies) != len(cases) {
		s.Fatalf("%d replies to %d documents", len(replies), len(cases))
	}
	for i, c := range cases {
		got := strings.ReplaceAll(strings.TrimSuffix(replies[i], " .\n"), " .\n", " | ")
		want := namespaces.Replace(c.result)
		startsTheError := strings.HasPrefix(want, "! ") && strings.HasPrefix(got, want)
		if got != want && !startsTheError {
			s.Errorf("read %q as\n%s\nwant\n%s", c.text, got, want)
		}
	}
}

func referenceCases() (cases []document) {
	for _, c := range []struct{ base, reference, resolved string }{
		{"s://h/a/b/c?q#f", "", "s://h/a/b/c?q"},
		{"s://h/a/b/c?q#f", "#g", "s://h/a/b/c?q#g"},
		{"s://h/a/b/c?q", "?", "s://h/a/b/c?"},
		{"s://h/a/b/c?q/r", "é?x/../y#z/../w", "s://h/a/b/é?x/../y#z/../w"},
		{"s://h/a/b/c", ".", "s://h/a/b/"},
		{"s://h/a/b/c", "..", "s://h/a/"},
		{"s://h/a/b/c", "./d/.", "s://h/a/b/d/"},
		{"s://h/a/b/c", "d//../e", "s://h/a/b/d/e"},
		{"s://h/a/b/c", "../../../../d", "s://h/d"},
		{"s://h/a/b/c", ".d/..e/f.", "s://h/a/b/.d/..e/f."},
		{"s://h/a/b/c", "/../d", "s://h/d"},
		{"s://h/a/b/c", "//i/./d", "s://i/d"},
		{"s://h/a/b/c", "d/e:f", "s://h/a/b/d/e:f"},
		{"s://h/a/b/c", "t+1:./d", "t+1:./d"},
		{"s://h/a/../b", "#g", "s://h/a/../b#g"},
		{"s://h", "d", "s://h/d"},
		{"s:///a/b", "/d", "s:///d"},
		{"s:a", "../d", "s:d"},
	} {
		text := "@base <" + c.base + "> . <x:s> <x:p> <" + c.reference + "> ."
		cases = append(cases, document{text, "<x:s> <x:p> <" + c.resolved + ">"})
	}
	return cases
}

// objects is a statement with a list of objects, on line 2 from column 1, and the nodes that they stand for.
func objects(text string, nodes ...string) document {
	return document{"@prefix : <x:> . :s :p\n" + text, "<x:s> <x:p> " + strings.Join(nodes, " | <x:s> <x:p> ")}
}

func badObjects(text, complaint string) document {
	return document{objects(text).text, "! line 2, column " + complaint}
}

var turtleCases = []document{
	{"", ""},
	{"# only a comment", ""},
	{"<x:s>#a\r<x:p>\t<x:o>.<x:s>a<x:o>.<x:s> a <x:o>.", "<x:s> <x:p> <x:o> | <x:s> <rdf:type> <x:o>"},
	{"pReFiX a: <x:> Base <y:/> a:s a:p <o> .", "<x:s> <x:p> <y:/o>"},
	{"@prefix:<x:>.: : :.@prefix : <y:> . : : : .", "<x:> <x:> <x:> | <y:> <y:> <y:>"},
	{"@base <x:/a/> . @base <b/> . @prefix p: <c#> . @base <y:/> . p:s <p> p: .", "<x:/a/b/c#s> <y:/p> <x:/a/b/c#>"},
	{"@prefix base: <x:> . @prefix a.b: <y:> . @prefix true: <z:> . base:s a.b:p true:o .", "<x:s> <y:p> <z:o>"},
	{"<x:s> <x:p> <x:a>, <x:b> ;; <x:q> <x:c> ; .", "<x:s> <x:p> <x:a> | <x:s> <x:p> <x:b> | <x:s> <x:q> <x:c>"},

	objects(":a.b, :1, :a:b, :_-·‿, :é𐀀, :a.", "<x:a.b>", "<x:1>", "<x:a:b>", "<x:_-·‿>", "<x:é𐀀>", "<x:a>"),
	objects(`:%4a, :a.%20, :\~\.\#, :a\..`, "<x:%4a>", "<x:a.%20>", "<x:~.#>", "<x:a.>"),
	objects(`<x:\u00e9\U0001F35E#%41> .`, "<x:é🍞#%41>"),
	objects("_:0, _:_, _:a.b-, _:c.", "_:0", "_:_", "_:a.b-", "_:c"),
	objects(`"a'#", 'b"', "", "\t\b\n\r\f\"\'\\", '\u0000\U000000E9'.`,
		`"a'#"`, `"b\""`, `""`, `"\t\u0008\n\r\u000C\"'\\"`, `"\u0000é"`),
	objects("\"\"\"\"a\"\"b\r\n\\\"\"\"\", '''''c''', '''''', '\x00' .", `"\"a\"\"b\r\n\""`, `"''c"`, `""`, `"\u0000"`),
	objects(`"a"@de-CH-1996, "b" @x, "c"^^:t, "d" ^^ <x:u>, "e"^^<xsd:string>.`,
		`"a"@de-CH-1996`, `"b"@x`, `"c"^^<x:t>`, `"d"^^<x:u>`, `"e"`),
	objects("+01, -2, 3.", `"+01"^^<xsd:integer>`, `"-2"^^<xsd:integer>`, `"3"^^<xsd:integer>`),
	objects(".5, -.50, 1.0.", `".5"^^<xsd:decimal>`, `"-.50"^^<xsd:decimal>`, `"1.0"^^<xsd:decimal>`),
	objects("1e0, 1.E+2, -.5e-3.", `"1e0"^^<xsd:double>`, `"1.E+2"^^<xsd:double>`, `"-.5e-3"^^<xsd:double>`),
	objects("true,false.", `"true"^^<xsd:boolean>`, `"false"^^<xsd:boolean>`),
	objects("(), [], [ # nothing\n ] .", "<rdf:nil>", "_:b1", "_:b2"),
	objects("[], _:b1, _:b1_1 .", "_:b2_1", "_:b1", "_:b1_1"),

	{"[ <x:p> [ <x:q> <x:o> ; ] ] .", "_:b2 <x:q> <x:o> | _:b1 <x:p> _:b2"},
	{"[<x:p>_:a]<x:q>[].[]a[].", "_:b1 <x:p> _:a | _:b1 <x:q> _:b2 | _:b3 <rdf:type> _:b4"},
	{"(<x:a>(())) <x:p> () .",
		"_:b1 <rdf:first> <x:a> | _:b1 <rdf:rest> _:b2 | _:b3 <rdf:first> <rdf:nil> | _:b3 <rdf:rest> <rdf:nil> | " +
			"_:b2 <rdf:first> _:b3 | _:b2 <rdf:rest> <rdf:nil> | _:b1 <x:p> <rdf:nil>"},

	{"<s> <x:p> 1 .", "! line 1, column 1: <s> is relative, and there is no absolute base IRI"},
	{"\r\n\r<x:é> p:q 1 .", `! line 3, column 7: the prefix "p:" has not been declared`},
	{"@PREFIX : <x:> .", "! line 1, column 1: expected @prefix or @base"},
	{"@prefix : <x:>", `! line 1, column 15: expected "."`},
	{"PREFIX : <x:> .", "! line 1, column 15: expected a subject"},
	{"@prefix a.: <x:> .", `! line 1, column 10: expected ":"`},
	{"@prefix _a: <x:> .", `! line 1, column 9: expected ":"`},
	{"'s' <x:p> 1 .", "! line 1, column 1: expected a subject"},
	{"true <x:p> 1 .", "! line 1, column 1: expected a subject"},
	{"<x:s> A <x:o> .", "! line 1, column 7: expected a predicate"},
	{"<x:s> _:p 1 .", "! line 1, column 7: expected a predicate"},
	{"[] .", "! line 1, column 4: expected a predicate"},
	{"(1) .", "! line 1, column 5: expected a predicate"},
	badObjects("a .", "1: expected an object"),
	badObjects("TRUE .", "1: expected an object"),
	badObjects("1, .", "4: expected an object"),
	badObjects("1 ;", "4: expected a predicate"),
	badObjects("1 ; ]", `5: expected "."`),
	badObjects("1 . .", "5: expected a subject"),
	badObjects("(1", "3: expected an object"),
	badObjects("[ :q 1 . ] .", `8: expected "]"`),
	badObjects("1e .", `2: expected "."`),
	badObjects("+-1 .", "1: expected a number"),
	badObjects("<x:a b> .", `5: expected ">"`),
	badObjects(`<x:\u0020> .`, "4: an IRI cannot hold ' '"),
	badObjects(`<x:\n> .`, "5: expected u or U"),
	badObjects(`"\a" .`, "3: expected one of t b n"),
	badObjects(`"\u12G4" .`, "6: expected a hexadecimal digit"),
	badObjects(`"\uD800" .`, "2: the escape does not stand for a Unicode character"),
	badObjects(`"\U00110000" .`, "2: the escape does not stand for a Unicode character"),
	badObjects("'a\nb' .", "3: expected a closing quote"),
	badObjects(`"""a"" .`, "1: the string is never closed"),
	badObjects(`"""a"""" .`, `8: expected "."`),
	badObjects(`"a"@1 .`, "5: expected a language tag"),
	badObjects(`"a"@en^^:t .`, `7: expected "."`),
	badObjects(":-a .", `2: expected "."`),
	badObjects(":a%2 .", "5: expected a hexadecimal digit"),
	badObjects(`:a\u0041 .`, "4: expected one of _~.-"),
	badObjects("_:a:b .", `4: expected "."`),
	badObjects("_:× .", "3: expected the label of a blank node"),
}

var nTriplesCases = []document{
	{"\n \t# a comment\r\n", ""},
	{"<x:s><x:p>_:o.\r_:o\t<x:p>\"\\u00E9\\n\"@en-GB . # more\n\n<x:s> <x:p> \"1\"^^<x:t>.",
		`<x:s> <x:p> _:o | _:o <x:p> "é\n"@en-GB | <x:s> <x:p> "1"^^<x:t>`},
	{"<x:s> <x:p> <x:o> . <x:s> <x:p> <x:o> .", "! line 1, column 21: expected the end of the line"},
	{"<x:s> <x:p>\n<x:o> .", "! line 1, column 12: expected an object"},
	{"\n<x:s> <x:p> <o> .", "! line 2, column 13: an IRI in N-Triples must be absolute"},
	{`<x:s> <x:p> "a"^^<t> .`, "! line 1, column 18: an IRI in N-Triples must be absolute"},
	{"@prefix : <x:> .", "! line 1, column 1: expected a subject"},
	{"<x:s> a <x:o> .", "! line 1, column 7: expected a predicate"},
	{"<x:s> <x:p> <x:o>, <x:q> .", `! line 1, column 18: expected "."`},
	{"<x:s> <x:p> <x:o>", `! line 1, column 18: expected "."`},
	{"<x:s> <x:p> 1 .", "! line 1, column 13: expected an object"},
	{"<x:s> <x:p> 'a' .", "! line 1, column 13: expected an object"},
	{`<x:s> <x:p> """a""" .`, `! line 1, column 15: expected "."`},
}
