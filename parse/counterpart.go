package parse

import "strings"

// Counterpart gives the module that stands for one of the Haskell modules that the parser refuses,
// whatever the case of its name. It is empty if the prelude does.
func Counterpart(haskellModule string) (counterpart string, known bool) {
	for name, counterpart := range haskellModules {
		if strings.EqualFold(name, haskellModule) {
			return counterpart, true
		}
	}
	return "", false
}
