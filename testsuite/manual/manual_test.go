// Package manual tests that what the Markdown pages point to exists (files, headings, paths and make targets), and what
// they say about the use of root. Their example programs are run by testsuite/docs_test.go.
package manual

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"

	"scotch/testsuite/snapshot"
)

const repository = "../.."

// unwritten names the folders whose content is built or downloaded.
var unwritten = []string{".git", "bin", "dist", "node_modules", "scotch-doc"}

// A page is what a Markdown file refers to, and what it offers to other pages.
type page struct {
	links     []string // the destinations
	codeSpans []string
	anchors   []string // of its headings
}

// readPages gives the Markdown files below root by their paths, which start with root.
func readPages(t *testing.T, root string) map[string]page {
	t.Helper()
	pages := map[string]page{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains(unwritten, entry.Name()):
			return fs.SkipDir
		case filepath.Ext(path) != ".md":
			return nil
		}
		source, err := os.ReadFile(path)
		pages[path] = parsePage(source)
		return err
	})
	if err != nil || len(pages) == 0 {
		t.Fatalf("found %d pages below %s: %v", len(pages), root, err)
	}
	return pages
}

func parsePage(source []byte) page {
	var p page
	uses := map[string]int{} // how many headings so far have each anchor; GitHub numbers the repeats
	document := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	eachNode(document, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.Link:
			p.links = append(p.links, string(node.Destination))
		case *ast.Image:
			p.links = append(p.links, string(node.Destination))
		case *ast.CodeSpan:
			p.codeSpans = append(p.codeSpans, plainText(node, source))
		case *ast.Heading:
			anchor := anchorOf(plainText(node, source))
			repeats := uses[anchor]
			uses[anchor]++
			if repeats > 0 {
				anchor = fmt.Sprintf("%s-%d", anchor, repeats)
			}
			p.anchors = append(p.anchors, anchor)
		}
	})
	return p
}

func eachNode(node ast.Node, visit func(ast.Node)) {
	visit(node)
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		eachNode(child, visit)
	}
}

func plainText(node ast.Node, source []byte) string {
	var plain strings.Builder
	eachNode(node, func(part ast.Node) {
		if piece, isText := part.(*ast.Text); isText {
			plain.Write(piece.Segment.Value(source))
		}
	})
	return plain.String()
}

var punctuation = regexp.MustCompile(`[^\pL\pN _-]`)

// anchorOf follows GitHub: "`run` and `build`" becomes "run-and-build".
func anchorOf(heading string) string {
	return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}

// deadLinks describes each relative link below root whose file or heading does not exist.
func deadLinks(t *testing.T, root string) []string {
	t.Helper()
	pages := readPages(t, root)
	var dead []string
	for path, p := range pages {
		for _, link := range p.links {
			if !leadsSomewhere(link, path, pages) {
				dead = append(dead, fmt.Sprintf("%s: %s", strings.TrimPrefix(path, root+"/"), link))
			}
		}
	}
	slices.Sort(dead)
	return dead
}

// leadsSomewhere takes the word of a link to another site.
func leadsSomewhere(link, from string, pages map[string]page) bool {
	address, err := url.Parse(link)
	if err != nil {
		return false
	}
	if address.IsAbs() {
		return true
	}
	target := from
	if address.Path != "" {
		target = filepath.Join(filepath.Dir(from), address.Path)
	}
	if address.Fragment != "" {
		return slices.Contains(pages[target].anchors, address.Fragment)
	}
	return exists(target)
}

// exists takes a path, or a pattern that must match one.
func exists(pattern string) bool {
	found, _ := filepath.Glob(filepath.Clean(pattern))
	return len(found) > 0
}

func TestLinks(t *testing.T) {
	for _, link := range deadLinks(t, repository) {
		t.Errorf("dead link in %s", link)
	}
}

func TestLinksInTheReleasedManual(t *testing.T) {
	release := t.TempDir()
	output, err := exec.Command(filepath.Join(repository, "scripts/copy-manual"), release).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, link := range deadLinks(t, release) {
		t.Errorf("dead link in %s", link)
	}
	readme := readPages(t, release)[filepath.Join(release, "README.md")]
	if !slices.Contains(readme.links, "docs/language.md") {
		t.Error("the links between pages are lost too")
	}
}

func TestDeadLinksAreFound(t *testing.T) {
	root := t.TempDir()
	const source = "# `a` & b\n# c\n# c\n[1](#a--b) [2](a.md#c-1) [3](.) [4](https://example.org) `[5](code)`\n\n" +
		"| x |\n|---|\n| [6](b.md) [7](#d) [8](a.md#c-2) |\n"
	if err := os.WriteFile(filepath.Join(root, "a.md"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	snapshot.Equal(t, "the dead links", deadLinks(t, root), []string{"a.md: #d", "a.md: a.md#c-2", "a.md: b.md"})
}

// pathSpan matches code such as `core/eval` or `runtime/c/*.c`, and captures its first folder.
var pathSpan = regexp.MustCompile(`^([\w.-]+)/[a-z0-9_./*-]*$`)

// onlyInTheArchive is made by scripts/dist.
const onlyInTheArchive = "docs/library/"

// TestPaths looks at code that starts with the name of a top-level folder. The path may also be relative to its page.
func TestPaths(t *testing.T) {
	for path, p := range readPages(t, repository) {
		for _, span := range p.codeSpans {
			match := pathSpan.FindStringSubmatch(span)
			if match == nil || slices.Contains(unwritten, match[1]) || span == onlyInTheArchive {
				continue
			}
			isTopLevel := match[1] != "." && match[1] != ".." && exists(filepath.Join(repository, match[1]))
			isFound := exists(filepath.Join(repository, span)) || exists(filepath.Join(filepath.Dir(path), span))
			if isTopLevel && !isFound {
				t.Errorf("%s names %s, which does not exist", path, span)
			}
		}
	}
}

var makeCommand = regexp.MustCompile(`^(?:\w+=\S+ )*make ([a-z][a-z-]*)`)

func TestMakeTargets(t *testing.T) {
	makefile, err := os.ReadFile(filepath.Join(repository, "Makefile"))
	if err != nil {
		t.Fatal(err)
	}
	for path, p := range readPages(t, repository) {
		for _, span := range p.codeSpans {
			match := makeCommand.FindStringSubmatch(span)
			if match != nil && !strings.Contains(string(makefile), "\n"+match[1]+":") {
				t.Errorf("%s names `%s`, but the Makefile has no such target", path, span)
			}
		}
	}
}
