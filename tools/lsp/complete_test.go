package lsp

import (
	"slices"
	"strings"
	"testing"
)

// In a test's list, the labels before a `;` must come first, those after it must be there, and those with a `-` must not.
// With no `;` there must be no others.
func TestCompletion(t *testing.T) {
	const types = "data Pet { owner Job, legs Int }\n"
	s := start(t, shop)
	for text, want := range map[string]string{
		"f :: Job -> Int\nf j = j.‸":                           "name retries",
		"f :: Pet -> Int\nf p = p.owner.re‸ + 1":               "name retries",
		"f :: Pet -> Int\nf p = max (1 + p.‸":                  "owner legs",
		"f :: Pet -> Int\nf p = if p.‸":                        "owner legs",
		"f :: Pet -> Int\nf p = case p.‸\ng = 1":               "owner legs",
		"f :: Pet -> String\nf p = \"has ${p.‸":                "owner legs",
		"main = do\n  let p = Job \"\" 1\n  println p.‸":       "name retries",
		"f = (1, 2).‸":                                         "_0 _1",
		"f x = x.‸":                                            "; name legs -map",
		"f :: Secret Int -> Int\nf s = s.‸":                    "",
		"x = Pet { legs = 4, ‸ }":                              "owner",
		"x = Job { ‸":                                          "name retries",
		"f Pet { l‸ } = 1":                                     "owner legs",
		"f :: Pet -> Pet\nf p = p { ‸ }":                       "owner legs",
		"f arg = Pet { legs = ‸ }":                             "arg ; retry",
		"f outer = \\inner -> ‸\ng other = 1":                  "inner outer ; f Pet retry map List case -other -Int",
		"f arg = g (ar‸\n  where g y = y":                      "g arg ; -y",
		"x = List.‸":                                           "; sortOn -retry -case",
		"x = List.so‸ []":                                      "; sortOn -retry",
		"f :: Int -> ‸":                                        "Pet ; Job Int Maybe Sized -Just -map",
		"f (Ju‸) = 1":                                          "Pet ; Just -map -Int",
		"instance Sized Pet where\n  si‸":                      "size",
		"import shop.‸":                                        "; shop.jobs scotch.data.map -main",
		"import shop.jobs (retry, ‸":                           "Count Job Secret Sized retry size",
		"import shop.jobs hiding (retry, ‸":                    "Count Job Secret Sized retry size",
		"import shop.jobs h‸":                                  "as hiding",
		"import shop.jobs as J ‸":                              "hiding",
		"f = map (\\ca‸":                                       "case ; -map",
		"f = \\case\n  Ju‸":                                    "Pet ; Just -map",
		"f = \\case\n  Just inner -> ‸":                        "inner ; map",
		"f :: Pet -> Int\nf = \\case\n  p -> p.‸":              "owner legs",
		"f arg = (, ar‸":                                       "arg ; map",
		"f act = do\n  p :: Pe‸":                               "Pet ; Int -map -lazy",
		"f act = do\n  p :: Pet <- act\n  println p.‸":         "owner legs",
		"f :: Bool -> la‸":                                     "Pet ; lazy",
		"ok? x = True\nf = ok?‸":                               "; ok?",
		"import scotch.system.file as File\nf = File.exists?‸": "; exists? -map",
		"da‸":          "; data -map",
		"x = 1 // ‸":   "",
		"x = \"a.‸\"":  "",
		"x = [a..‸":    "",
		"x = 1.‸":      "",
		"f item = ) ‸": "; item retry",
	} {
		if strings.HasPrefix(text, "import") {
			s.set(main, text)
		} else {
			s.set(main, imports+types+text)
		}
		var list struct{ Items []struct{ Label string } }
		s.must(s.ask("completion", nil, &list))
		var labels []string
		for _, item := range list.Items {
			labels = append(labels, item.Label)
		}
		first, others, open := strings.Cut(want, ";")
		leading := labels
		if open {
			leading = labels[:min(len(labels), len(strings.Fields(first)))]
		}
		s.expect(text, strings.Join(leading, " "), strings.TrimSpace(first))
		for _, label := range strings.Fields(others) {
			if label, absent := strings.CutPrefix(label, "-"); slices.Contains(labels, label) == absent {
				t.Errorf("%s: offered %s is %v", text, label, absent)
			}
		}
	}
}

func TestClosersFor(t *testing.T) {
	for text, want := range map[string]string{
		`f ("a ${x`: `}")`, `f ['(', "\"[" // {`: "]", "f (a) [b]": "", "f \x00 (a": ")",
	} {
		if got := closersFor(text); got != want {
			t.Errorf("%q is closed by %q, want %q", text, got, want)
		}
	}
}
