// Package stdlib embeds the standard library, which is written in Scotch.
package stdlib

import "embed"

// Sources holds a file for each library module: scotch.data.list is "scotch/data/list.scotch".
//
//go:embed scotch
var Sources embed.FS
