package doc

import (
	"html"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/testsuite/snapshot"
)

var loadShop = sync.OnceValues(func() (*Manual, error) { return Load(driver.Disk{}, "testdata/shop/cart.scotch") })

func shop(t *testing.T) *Manual {
	t.Helper()
	manual, err := loadShop()
	if err != nil {
		t.Fatal(err)
	}
	if len(manual.Problems) > 0 {
		t.Fatal(diag.Human(manual.Problems, false))
	}
	return manual
}

func shopSite(t *testing.T) map[string][]byte {
	t.Helper()
	files, err := shop(t).Site("<Shop>")
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestLookupInAProject(t *testing.T) {
	var all strings.Builder
	for _, query := range []string{
		"shop.cart", "Item", "Small", "cart.Cart", "Priced.price", "(<+>)", "cents",
		"shop.money.Price",
	} {
		text, _ := shop(t).Lookup(query)
		all.WriteString("> " + query + "\n" + text + "\n")
	}
	snapshot.Match(t, "testdata/lookup.txt", all.String())
	for _, query := range []string{"private", "Secret", "Hidden", "cart.map", "scotch.internal.tree", "", "."} {
		if text, found := shop(t).Lookup(query); found != (query == ".") {
			t.Errorf("%q gives %q", query, text)
		}
	}
}

func TestLookupInTheLibrary(t *testing.T) {
	for query, want := range map[string]string{
		"Map.insert":             "// scotch.data.map\ninsert :: Ord k => k -> v -> Map k v -> Map k v\n    Puts",
		"scotch.data.set.insert": "// scotch.data.set\ninsert :: ",
		"HashMap.size":           "// scotch.data.hashmap\nsize :: ",
		"map":                    "// scotch.prelude, scotch.data.list\nmap :: (a -> b) -> [a] -> [b]\n",
		"Map.!":                  "// scotch.data.map\n(!) :: Ord k => Map k v -> k -> v  // left infix 9\n",
		"scotch.data.list":       "module scotch.data.list\n",
		"List":                   "module scotch.data.list\n",
	} {
		if got, _ := shop(t).Lookup(query); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives\n%s\nwant it to start\n%s", query, got, want)
		}
	}
}

func TestSuggestionsAndCompletions(t *testing.T) {
	for query, want := range map[string]string{
		"Map.insrt": "Map.insert", "lenght": "length",
		"scotch.data.lsit": "scotch.data.list", "zzzzz": "",
	} {
		if got := shop(t).Suggest(query); got != want {
			t.Errorf("%s suggests %q, want %q", query, got, want)
		}
	}
	snapshot.Equal(t, "the completions", shop(t).Complete("Cart.c"), []string{"Cart.cents", "Cart.count"})
}

func TestPage(t *testing.T) {
	files := shopSite(t)
	page, _, _ := strings.Cut(string(files["shop.cart.html"]), "<nav")
	snapshot.Match(t, "testdata/cart.html", page)
	for name, content := range files {
		for _, unescaped := range []string{"<script>", "<img", "javascript:", "<Shop>", "<i>"} {
			if strings.Contains(string(content), unescaped) {
				t.Errorf("%s holds %s", name, unescaped)
			}
		}
	}
}

func TestEveryLinkLeadsToOnePlace(t *testing.T) {
	files, anchors := shopSite(t), map[[2]string]int{}
	id, link := regexp.MustCompile(` id="([^"]*)"`), regexp.MustCompile(` (?:href|src)="([^"]+)"|"([^" ]+\.html[^"]*)"\]`)
	for name, content := range files {
		anchors[[2]string{name, ""}]++
		for _, match := range id.FindAllSubmatch(content, -1) {
			anchors[[2]string{name, html.UnescapeString(string(match[1]))}]++
		}
	}
	count := 0
	for name, content := range files {
		for _, match := range link.FindAllSubmatch(content, -1) {
			address := html.UnescapeString(string(match[1])) + strings.ReplaceAll(string(match[2]), `\u0026`, "&")
			if target, err := url.Parse(address); err != nil || target.Host == "" && anchors[[2]string{target.Path, target.Fragment}] != 1 {
				t.Errorf("%s has the bad link %s", name, address)
			}
			count++
		}
	}
	if count < 3000 {
		t.Errorf("found only %d links", count)
	}
}

func TestWriteTouchesOnlyItsOwnFiles(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new", "site")
	write := func(names ...string) error {
		files := map[string][]byte{}
		for _, name := range names {
			files[name] = []byte("generated")
		}
		_, err := Write(folder, files)
		return err
	}
	if err := write("index.html", "old.html"); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "mine.html"), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := write("index.html", "mine.html"); err == nil {
		t.Error("a file of the user's was replaced")
	}
	if err := write("index.html"); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"index.html": "generated", "old.html": "", "mine.html": "mine"} {
		if got, _ := os.ReadFile(filepath.Join(folder, name)); string(got) != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
}
