package limits

// AppliedProperties is the most that `construct` joins in one chain of `<*>`, whose code grows with the square
// of its length. It is no more than a tuple can hold.
const AppliedProperties = 8
