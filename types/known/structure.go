package known

const dataStructure Module = "scotch.data.structure"

// The description of a type, from which a class makes the instances that have no body.
var (
	Structure       = dataStructure.data("Structure a = Structure String String [Constructor a]")
	ConstructorInfo = dataStructure.data("Constructor a = Constructor String String Int Bool [String]")
	PropertyInfo    = dataStructure.data("Property p = Property String String Int (Maybe (() -> p))")

	// These have no definition: each use is a typed.Reflection. The resolver finds `a` and `p` by their names.
	StructureOf        = dataStructure.syntax("%structure", "structure :: Structure a")
	ConstructorOf      = dataStructure.syntax("%constructorOf", "constructorOf :: a -> Constructor a")
	Construct          = dataStructure.syntax("%construct", "construct :: Applicative f => (Property p -> f p) -> Constructor a -> f a")
	DescribeProperties = dataStructure.syntax("%describeProperties", "describeProperties :: (Property p -> r) -> Constructor a -> [r]")
	MapProperties      = dataStructure.syntax("%mapProperties", "mapProperties :: (Property p -> p -> r) -> a -> [r]")
	FoldProperties     = dataStructure.syntax("%foldProperties", "foldProperties :: (Property p -> p -> s -> s) -> s -> a -> s")
	IsDerived          = dataStructure.syntax("%derived", "derived? :: Bool")

	Reflections = []*Value{StructureOf, ConstructorOf, Construct, DescribeProperties, MapProperties, FoldProperties, IsDerived}
)

// What Construct is made of, beside Pure.
var (
	Functor = internalMonad.class("Functor")
	Fmap    = Functor.method("fmap :: Functor f => (a -> b) -> f a -> f b")
	Ap      = Applicative.method("(<*>) :: Applicative f => f (a -> b) -> lazy f a -> f b")
)
