package driver

// A project of many modules, and the kinds of edit that people make to one.

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// sharedSource is what every module uses: small and large functions, static data, a constant, and closures.
const sharedSource = `import scotch.data.map as Map

primes :: [Int]
primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113,
  127, 131, 137, 139, 149, 151, 157, 163, 167, 173]

squares :: Map.Map Int Int
squares = Map.fromList [(n, n * n) | n <- [0..9]]

mix :: Int -> Int -> Int
mix a b = if a > b then (31 * a + b) ` + "`mod`" + ` 1009 else (a + 17 * b) ` + "`mod`" + ` 1013

applyAll :: [Int -> Int] -> Int -> Int
applyAll [] n = n
applyAll (f : fs) n = mix (f n) (applyAll fs n)
`

// moduleSource has a number for #, and a word in capitals where each kind of edit goes.
const moduleSource = `import shared
import scotch.data.map as Map
LINES
data Tree# = Leaf# Int | Fork# Tree# Tree#
DECLARATIONS
grow# :: Int -> Tree#
grow# n = if n < 2 then Leaf# (n + NUMBER) else Fork# (grow# (n - 1)) (grow# (n - 2))

weigh# :: Tree# -> Int
weigh# (Leaf# n) = mix n (Map.findWithDefault # n squares)
weigh# (Fork# a b) = mix (weigh# a) (weigh# b)

steps# :: Int -> [Int -> Int]
steps# 0 = []
steps# n = [mix n, \x -> x + n * #CLOSURES] ++ steps# (n - 1)

report# :: Int -> String
report# 0 = "TEXT"
report# n = report# (n - 1) ++ show (100 ` + "`div`" + ` (9 - n), weigh# (grow# n), applyAll (steps# n) (sum (take n primes)))TERMS
`

// An editedModule has what has been put in place of each word.
type editedModule map[string]string

// An edit changes a module. Its serial number keeps new names apart.
type edit struct {
	kind  string
	apply func(m editedModule, serial int)
}

func adding(additions editedModule) func(editedModule, int) {
	return func(m editedModule, serial int) {
		for word, text := range additions {
			m[word] += strings.ReplaceAll(text, "@", fmt.Sprint(serial))
		}
	}
}

var edits = []edit{
	{"moving lines", adding(editedModule{"LINES": "// @\n\n"})},
	{"changing a number", func(m editedModule, serial int) { m["NUMBER"] = fmt.Sprint(serial) }},
	{"changing a text", adding(editedModule{"TEXT": " @"})},
	{"adding a closure", adding(editedModule{"CLOSURES": `, \x -> mix x (n + @)`})},
	{"adding a function", adding(editedModule{
		"DECLARATIONS": "count@ :: Int -> Int\ncount@ n = if n < 1 then @ else mix n (count@ (n - 1))\n",
		"TERMS":        " ++ show (count@ n)",
	})},
	{"adding a type", adding(editedModule{
		"DECLARATIONS": "data Shape@ = Dot@ | Box@ Int [Shape@]\n",
		"TERMS":        " ++ show (Box@ n [Dot@])",
	})},
	{"using more of the library", adding(editedModule{"TERMS": " ++ show (Map.toList (Map.insert n @ squares))"})},
}

// An editedProject prints a report of each module, and then fails in the one that was edited last.
type editedProject struct {
	modules        []editedModule
	serial, latest int
}

func newEditedProject(modules int) *editedProject {
	p := &editedProject{}
	for range modules {
		p.modules = append(p.modules, editedModule{"NUMBER": "0"})
	}
	return p
}

// edit changes a random module.
func (p *editedProject) edit(random *rand.Rand, e edit) {
	p.serial++
	p.latest = random.IntN(len(p.modules))
	e.apply(p.modules[p.latest], p.serial)
}

// sources gives the text of each file, by its name. The program reads the number of the module to fail in.
func (p *editedProject) sources() map[string]string {
	sources := map[string]string{"shared.scotch": sharedSource}
	var imports, reports []string
	for i, m := range p.modules {
		text := strings.ReplaceAll(moduleSource, "#", fmt.Sprint(i))
		for _, word := range []string{"LINES", "DECLARATIONS", "NUMBER", "CLOSURES", "TEXT", "TERMS"} {
			text = strings.Replace(text, word, m[word], 1)
		}
		sources[fmt.Sprintf("part%d.scotch", i)] = text
		imports = append(imports, fmt.Sprintf("import part%d\n", i))
		reports = append(reports, fmt.Sprint("report", i))
	}
	sources["main.scotch"] = strings.Join(imports, "") + `
reports :: [Int -> String]
reports = [` + strings.Join(reports, ", ") + `]

main = do
  failing <- readLine
  forM_ reports (\report -> println (report 3))
  forM_ (zip [0..99] reports) (\(i, report) -> when (Just (show i) == failing) (println (report 9)))
`
	return sources
}
