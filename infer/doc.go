// Package infer checks one module. Package resolve settles its names and written types, and this
// package then writes a type into every expression and pattern of the resolved tree. From
//
//	twice f x = f (f x)
//	main = println (twice (+ 1) 0)
//
// it infers `twice :: (a -> a) -> a -> a` and `main :: IO ()`, and notes that main uses twice at `Int`.
//
// The type system is that of Damas and Milner ("Principal type-schemes for functional programs", 1982),
// with type classes of one parameter. Equations between types are solved as they arise. Constraints
// about classes and properties are kept, and solved when a binding group is generalised.
//
// The files, in a good order to read them:
//
//	check, checker, entry                      the API, the state, and the rules for `main`
//	binding, clause                            binding groups and their clauses
//	expr, call, literal, statement, pattern    a rule for each form; siblings shares a type among branches
//	range                                      whether a range is a list or a Stream
//	variable, unify, approximate               type variables and equations
//	generalise                                 levels, and the way between types and schemes
//	solve, reduce, derive, default             class constraints
//	property, owner                            property constraints, and checking again once their owners are known
//	consistency                                written and automatic instances that disagree
//	test, comparison                           `test` declarations
//	recheck                                    a few declarations against the rest of a module, for an editor
//	library                                    the library names that the rules rely on
//	recovery                                   how one error is kept from causing more
//	reason, mismatch, hint, describe           the wording of a type mismatch
//	missing, constant, propertyerror           the wording of an unsolved constraint
package infer
