package diag

// Code names a kind of diagnostic. A code never changes its meaning: users look it up and
// scripts match on it.
type Code string

// IsWarning reports whether a program with this diagnostic still runs.
func (c Code) IsWarning() bool { return c[0] == 'W' }

// Characters, numbers, strings and comments.
const (
	Unreadable      Code = "E0001"
	BadCharacter    Code = "E0002"
	UnclosedComment Code = "E0003"
	UnclosedString  Code = "E0004"
	WrongQuotes     Code = "E0005"
	SlashComment    Code = "E0006"
	BadNumber       Code = "E0007"
	BadEscape       Code = "E0008"
	ForeignOperator Code = "E0009"
)

// Syntax.
const (
	Expected         Code = "E0100"
	MissingSemicolon Code = "E0101"
	EqualsForAssign  Code = "E0102"
	AssignForEquals  Code = "E0103"
	MisspeltKeyword  Code = "E0104"
	ReservedWord     Code = "E0105"
	UnbalancedBlock  Code = "E0106"
	SemicolonElse    Code = "E0107"
	NeedsParentheses Code = "E0108"
	PartOrder        Code = "E0109"
	NotStandard      Code = "E0110"
	OtherPascal      Code = "E0111"
	OldPascal        Code = "E0112"
	TooComplex       Code = "E0113"
	TooManyErrors    Code = "E0114"
)

// Names and declarations.
const (
	Undeclared      Code = "E0200"
	Redeclared      Code = "E0201"
	UsedBeforeLocal Code = "E0202"
	WrongKindOfName Code = "E0203"
	NoSuchField     Code = "E0204"
	BadConstant     Code = "E0205"
	BadType         Code = "E0206"
	BadVariant      Code = "E0207"
	BadForward      Code = "E0208"
	BadHeader       Code = "E0209"
	BadLabel        Code = "E0210"
	TypeTooLarge    Code = "E0211"
)

// Expressions and statements.
const (
	TypeMismatch     Code = "E0300"
	RealIntoInteger  Code = "E0301"
	StringLength     Code = "E0302"
	BadOperands      Code = "E0303"
	NotBoolean       Code = "E0304"
	NotVariable      Code = "E0305"
	BadSelector      Code = "E0306"
	OutOfRange       Code = "E0307"
	ArgumentCount    Code = "E0308"
	BadVarArgument   Code = "E0309"
	NotCongruent     Code = "E0310"
	BadArgument      Code = "E0311"
	BadFormat        Code = "E0312"
	BadForVariable   Code = "E0313"
	ForVariableAlter Code = "E0314"
	BadCase          Code = "E0315"
	BadGoto          Code = "E0316"
	BadResult        Code = "E0317"
	NotCopyable      Code = "E0318"
)

// What Pascaline adds.
const (
	ReadOnly     Code = "E0400"
	BadContainer Code = "E0401"
	BadFixed     Code = "E0402"
	BadOverload  Code = "E0403"
	NoOverload   Code = "E0404"
	BadOperator  Code = "E0405"
	BadStatic    Code = "E0406"
	BadException Code = "E0407"
	BadProperty  Code = "E0408"
	NoModule     Code = "E0409"
	BadModule    Code = "E0410"
	Private      Code = "E0411"
	BadOverride  Code = "E0412"
	BadClass     Code = "E0413"
	Isolation    Code = "E0414"
)

// Warnings.
const (
	Unused       Code = "W0001"
	UnusedLabel  Code = "W0002"
	ReadUnset    Code = "W0003"
	EmptyBody    Code = "W0004"
	TextAfterEnd Code = "W0005"
	CertainError Code = "W0006"
	LikelySlip   Code = "W0007"
)
