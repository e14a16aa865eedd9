// Prints what Roslyn makes of the arithmetic in the files named on standard input. compiler.ts has the format.
// The argument is the folder of the framework's reference assemblies.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

var kinds = new Dictionary<SpecialType, string>
{
    [SpecialType.System_SByte] = "int8", [SpecialType.System_Byte] = "uint8",
    [SpecialType.System_Int16] = "int16", [SpecialType.System_UInt16] = "uint16",
    [SpecialType.System_Int32] = "int32", [SpecialType.System_UInt32] = "uint32",
    [SpecialType.System_Int64] = "int64", [SpecialType.System_UInt64] = "uint64",
    [SpecialType.System_IntPtr] = "nint", [SpecialType.System_UIntPtr] = "nuint",
    [SpecialType.System_Single] = "float32", [SpecialType.System_Double] = "float64",
    [SpecialType.System_Decimal] = "decimal", [SpecialType.System_Char] = "char",
};
var binaryOperators = "+ - * / % << >> >>> & | ^ < > <= >= == != += -= *= /= %= <<= >>= >>>= &= |= ^=".Split(' ').ToHashSet();

var paths = new StreamReader(Console.OpenStandardInput()).ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
var parsing = new CSharpParseOptions(LanguageVersion.Latest);
var trees = paths.Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), parsing, path)).ToList();
var references = Directory.GetFiles(args[0], "*.dll").Select(path => MetadataReference.CreateFromFile(path));
var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
var compilation = CSharpCompilation.Create("Corpus", trees, references, options);

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
foreach (var tree in trees)
{
    output.WriteLine($"file\t{tree.FilePath}");
    var model = compilation.GetSemanticModel(tree);
    foreach (var node in tree.GetRoot().DescendantNodes())
    {
        var (token, operands) = Parts(node);
        if (operands == null) continue;
        var described = operands.Prepend((ExpressionSyntax)node).Select(part => Describe(model, part));
        output.WriteLine($"{token.Text}\t{string.Join('\t', described)}");
    }
}

(SyntaxToken, ExpressionSyntax[]) Parts(SyntaxNode node) => node switch
{
    BinaryExpressionSyntax b when binaryOperators.Contains(b.OperatorToken.Text) => (b.OperatorToken, [b.Left, b.Right]),
    AssignmentExpressionSyntax a when binaryOperators.Contains(a.OperatorToken.Text) => (a.OperatorToken, [a.Left, a.Right]),
    PrefixUnaryExpressionSyntax u when u.OperatorToken.Text is "+" or "-" or "~" => (u.OperatorToken, [u.Operand]),
    _ => default,
};

string Describe(SemanticModel model, ExpressionSyntax expression)
{
    while (expression is ParenthesizedExpressionSyntax parenthesized) expression = parenthesized.Expression;
    return $"{expression.Span.Start}\t{expression.Span.End}\t{TypeName(model, expression)}";
}

string TypeName(SemanticModel model, ExpressionSyntax expression)
{
    if (expression.IsKind(SyntaxKind.NullLiteralExpression)) return "null";
    // The specification reads -2147483648 and -9223372036854775808 together with their sign, as javac does.
    if (expression is LiteralExpressionSyntax { Token.Value: 1u << 31 or 1ul << 63, Parent: PrefixUnaryExpressionSyntax sign }
        && sign.IsKind(SyntaxKind.UnaryMinusExpression) && char.IsDigit(expression.ToString().TrimEnd('L', 'l')[^1])
        && !expression.ToString().StartsWith('0'))
        expression = sign;
    var type = model.GetTypeInfo(expression).Type;
    if (type is INamedTypeSymbol { ConstructedFrom.SpecialType: SpecialType.System_Nullable_T } nullable)
        type = nullable.TypeArguments[0];
    if (type == null || type.TypeKind == TypeKind.Error) return "?";
    // Where binding fails, Roslyn still offers its best guess.
    if (model.GetSymbolInfo(expression).CandidateReason is not (CandidateReason.None or CandidateReason.LateBound)) return "?";
    return kinds.GetValueOrDefault(type.SpecialType) ?? type.ToDisplayString();
}
