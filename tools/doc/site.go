package doc

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"html/template"
	"net/url"
	"slices"
	"strings"

	"scotch/infer/resolve"
	"scotch/internal/lazy"
	"scotch/parse/ast"
)

//go:embed site
var assets embed.FS

// A site gives addresses to the parts of a manual. All its files are in one folder.
type site struct {
	*Manual
	files map[*module]string // the name of each module's page; that of nil is the front page
	homes map[identity]place // where a link to a type or class leads
}

// A page is what the template shows. Module is nil on the front page.
type page struct {
	Title            string
	Project, Library []moduleLink
	Module           *moduleView
}

type moduleLink struct {
	Name, Address string
	Summary       template.HTML
	Current       bool
}

type moduleView struct {
	Name    string
	Doc     template.HTML
	Entries []entryView
}

type entryView struct {
	Name, Anchor, Address, Fixity string
	Code, Doc                     template.HTML
	Members                       []entryView
	Instances                     []template.HTML
}

// Site gives the files of a web site by name. It needs no server, and starts at index.html.
func (m *Manual) Site(title string) (map[string][]byte, error) {
	layout, err := template.ParseFS(assets, "site/page.html")
	if err != nil {
		return nil, err
	}
	s := newSite(m)
	files := map[string][]byte{}
	for _, name := range []string{"style.css", "search.js"} {
		files[name], err = assets.ReadFile("site/" + name)
		if err != nil {
			return nil, err
		}
	}
	files["names.js"], err = s.searchIndex()
	if err != nil {
		return nil, err
	}
	links := s.moduleLinks()
	for _, module := range append(slices.Clone(m.modules), nil) {
		var out bytes.Buffer
		if err := layout.Execute(&out, s.page(title, module, links)); err != nil {
			return nil, err
		}
		files[s.files[module]] = out.Bytes()
	}
	return files, nil
}

func newSite(m *Manual) *site {
	s := &site{m, map[*module]string{nil: frontPage}, map[identity]place{}}
	taken := map[string]bool{frontPage: true} // in lower case, as some file systems ignore case
	for _, module := range m.modules {
		name := module.name + ".html"
		for n := 2; taken[strings.ToLower(name)]; n++ { // two folders may each have a main.scotch
			name = fmt.Sprintf("%s-%d.html", module.name, n)
		}
		s.files[module] = name
		taken[strings.ToLower(name)] = true
	}
	for _, p := range m.places() {
		id := identify(p.entry.Definition)
		_, hasHome := s.homes[id]
		isBetterHome := p.module.name == p.entry.Module || p.module.answersTo(p.entry.Name) // than one that passes it on
		if !hasHome || isBetterHome {
			s.homes[id] = p
		}
	}
	return s
}

func (s *site) address(m *module) string { return (&url.URL{Path: s.files[m]}).String() }

func (s *site) addressOf(p place) string {
	return (&url.URL{Path: s.files[p.module], Fragment: p.entry.anchor()}).String()
}

// anchor keeps a type apart from a constructor of the same name. A property has none.
func (e *entry) anchor() string {
	switch {
	case isType(e.Definition):
		return "type-" + e.Name
	case e.Kind == resolve.KindProperty:
		return ""
	}
	return e.Name
}

func (s *site) moduleLinks() (links []moduleLink) {
	for _, m := range s.modules {
		links = append(links, moduleLink{Name: m.name, Address: s.address(m), Summary: commentHTML(summary(m.doc))})
	}
	return links
}

func (s *site) page(title string, current *module, links []moduleLink) page {
	p := page{Title: title}
	for i, link := range links {
		link.Current = s.modules[i] == current
		if s.modules[i].library {
			p.Library = append(p.Library, link)
		} else {
			p.Project = append(p.Project, link)
		}
	}
	if current != nil {
		p.Module = &moduleView{Name: current.name, Doc: commentHTML(current.doc), Entries: s.views(current, current.entries)}
	}
	return p
}

func (s *site) views(m *module, entries []*entry) (views []entryView) {
	for _, e := range entries {
		view := entryView{
			Name: ast.Standalone(e.Name), Anchor: e.anchor(), Address: s.addressOf(place{module: m, entry: e}), Fixity: e.fixity,
			Code: s.declarationHTML(m, e), Doc: commentHTML(e.doc), Members: s.views(m, e.members),
		}
		for _, instance := range e.instances {
			view.Instances = append(view.Instances, template.HTML(s.linked(instance, e.home)))
		}
		views = append(views, view)
	}
	return views
}

// declarationHTML makes the declared name a link to the entry itself.
func (s *site) declarationHTML(m *module, e *entry) template.HTML {
	at := strings.Index(" "+e.code+" ", " "+ast.Standalone(e.Name)+" ")
	if at < 0 {
		return template.HTML(s.linked(e.code, e.home))
	}
	end := at + len(ast.Standalone(e.Name))
	name := "<b>" + template.HTMLEscapeString(e.code[at:end]) + "</b>"
	if e.anchor() != "" {
		name = link(s.addressOf(place{module: m, entry: e}), name)
	}
	return template.HTML(s.linked(e.code[:at], e.home) + name + s.linked(e.code[end:], e.home))
}

// codeWord matches a string, or a name with its qualifier.
var codeWord = lazy.Regexp(`"(?:[^"\\]|\\.)*"|(?:(\p{Lu}[\pL\pN\pM_']*)\.)?([\pL_][\pL\pN\pM_']*)`)

// linked escapes code, and links each type and class in it that the site describes.
func (s *site) linked(code string, home *source) string {
	var out strings.Builder
	copied := 0
	for _, match := range codeWord().FindAllStringSubmatchIndex(code, -1) {
		group := func(n int) string { return code[max(match[2*n], 0):max(match[2*n+1], 0)] }
		word, qualifier, name := group(0), group(1), group(2)
		d := home.typeNamed(qualifier, name) // a string has no name, and so finds nothing
		if d == nil {
			continue
		}
		if target, described := s.homes[identify(d)]; described {
			out.WriteString(template.HTMLEscapeString(code[copied:match[0]]))
			out.WriteString(link(s.addressOf(target), template.HTMLEscapeString(word)))
			copied = match[1]
		}
	}
	return out.String() + template.HTMLEscapeString(code[copied:])
}

func link(address, html string) string {
	return `<a href="` + template.HTMLEscapeString(address) + `">` + html + "</a>"
}

// searchIndex is a script, because a page opened from a file may not fetch data.
func (s *site) searchIndex() ([]byte, error) {
	var rows [][5]string // name, module, declaration, summary, address
	for _, m := range s.modules {
		rows = append(rows, [5]string{m.name, "", "module " + m.name, summary(m.doc), s.address(m)})
	}
	for _, p := range s.places() {
		rows = append(rows, [5]string{p.entry.Name, p.module.name, p.entry.code, summary(p.entry.doc), s.addressOf(p)})
	}
	encoded, err := json.Marshal(rows)
	return fmt.Appendf(nil, "const names = %s;\n", encoded), err
}
