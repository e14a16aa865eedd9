// Prints a line for each type in the namespaces and types that the arguments name, and for each of their supertypes:
// its namespace, a space, and its declaration in the form of server/src/languages/signatures/format.ts.
// The first argument is the folder of reference assemblies, which hold just what the compiler sees.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

static class Signatures
{
    static readonly Dictionary<SpecialType, string> Primitives = new()
    {
        [SpecialType.System_SByte] = "int8",
        [SpecialType.System_Byte] = "uint8",
        [SpecialType.System_Int16] = "int16",
        [SpecialType.System_UInt16] = "uint16",
        [SpecialType.System_Int32] = "int32",
        [SpecialType.System_UInt32] = "uint32",
        [SpecialType.System_Int64] = "int64",
        [SpecialType.System_UInt64] = "uint64",
        [SpecialType.System_IntPtr] = "nint",
        [SpecialType.System_UIntPtr] = "nuint",
        [SpecialType.System_Single] = "float32",
        [SpecialType.System_Double] = "float64",
        [SpecialType.System_Decimal] = "decimal",
        [SpecialType.System_Char] = "char",
        [SpecialType.System_Boolean] = "boolean",
        [SpecialType.System_String] = "string",
        [SpecialType.System_Void] = "void",
    };

    static readonly Queue<INamedTypeSymbol> Pending = new();

    static void Main(string[] args)
    {
        var references = Directory.GetFiles(args[0], "*.dll").Order(StringComparer.Ordinal);
        var compilation = CSharpCompilation.Create("Empty", [], references.Select(file => MetadataReference.CreateFromFile(file)));
        foreach (var type in args[1..].SelectMany(name => TypesNamed(compilation.GlobalNamespace, name))) Pending.Enqueue(type);
        var printed = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        while (Pending.TryDequeue(out var type))
        {
            if (!IsVisible(type) || type.Name.EndsWith("Attribute") || !printed.Add(type)) continue;
            Console.WriteLine($"{type.ContainingNamespace} {Declaration(type)}");
        }
    }

    static IEnumerable<INamedTypeSymbol> TypesNamed(INamespaceSymbol root, string name)
    {
        ISymbol[] found = [root];
        foreach (var part in name.Split('.')) found = [.. found.Cast<INamespaceSymbol>().SelectMany(outer => outer.GetMembers(part))];
        if (found.Length == 0) throw new ArgumentException($"No namespace or type is called {name}");
        return found.SelectMany(symbol => symbol is INamespaceSymbol space ? space.GetTypeMembers() : [(INamedTypeSymbol)symbol]);
    }

    static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    static string Declaration(INamedTypeSymbol type)
    {
        var bases = Bases(type).ToList();
        foreach (var supertype in bases) Pending.Enqueue(Outermost(supertype.OriginalDefinition));
        var flags = Flags((type.IsStatic, 's'), (type.IsSealed, 'f'), (type.IsAbstract && type.TypeKind == TypeKind.Class, 'a'));
        IEnumerable<ISymbol> members = type.DelegateInvokeMethod is { } invoke ? [invoke] : type.GetMembers().Where(IsVisible);
        // TypeKind.Struct shares its number with Structure, so its name is not dependable.
        var form = type.TypeKind == TypeKind.Struct ? "struct" : type.TypeKind.ToString().ToLowerInvariant();
        return $"{form} {type.Name}{flags}{TypeParameters(type.TypeParameters)}{List(":", bases.Select(Reference), "")}"
            + $"{{{string.Concat(members.Select(Member))}}}";
    }

    static INamedTypeSymbol Outermost(INamedTypeSymbol type) => type.ContainingType is { } outer ? Outermost(outer) : type;

    static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol type)
    {
        if (type.EnumUnderlyingType is { } underlying) return [underlying];
        if (type.TypeKind == TypeKind.Delegate) return [];
        var interfaces = type.Interfaces.Where(IsVisible);
        // A number has some thirty generic-math interfaces, which add no member that can be called on it.
        if (type.IsValueType) return interfaces.Where(face => face.ContainingNamespace.ToString() != "System.Numerics");
        return type.BaseType is null or { SpecialType: SpecialType.System_Object } ? interfaces : interfaces.Prepend(type.BaseType);
    }

    static string Member(ISymbol member) => member switch
    {
        INamedTypeSymbol nested => nested.CanBeReferencedByName ? Declaration(nested) : "",
        IFieldSymbol field => field.CanBeReferencedByName ? Field(field) : "",
        IEventSymbol handler => $"field {handler.Name}{MemberFlags(handler)}:{Reference(handler.Type)};",
        IPropertySymbol { IsIndexer: true } indexer =>
            $"indexer {MemberFlags(indexer)}{Parameters(indexer.Parameters)}:{Reference(indexer.Type)};",
        IPropertySymbol property => $"property {property.Name}{MemberFlags(property)}:{Reference(property.Type)};",
        IMethodSymbol method => Method(method),
        _ => throw new ArgumentException($"Unexpected member {member}"),
    };

    static string Field(IFieldSymbol field)
    {
        var underlying = (field.Type as INamedTypeSymbol)?.EnumUnderlyingType;
        var role = field.ContainingType.TypeKind == TypeKind.Enum ? "enumMember" : "field";
        var value = field.ConstantValue is null or string ? "" : $"={Reference(underlying ?? field.Type)}:{Numeral(field.ConstantValue)}";
        return $"{role} {field.Name}{MemberFlags(field)}:{Reference(field.Type)}{value};";
    }

    static string Numeral(object value) => value switch
    {
        bool truth => truth ? "true" : "false",
        char character => Numeral((int)character),
        float single => Numeral((double)single),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    static string Method(IMethodSymbol method)
    {
        var parameters = Parameters(method.Parameters, method.IsExtensionMethod);
        if (method.ContainingType.TypeKind == TypeKind.Enum) return "";
        if (method.MethodKind == MethodKind.Constructor) return $"constructor {parameters};";
        // The checked twin of an operator has the same signature.
        if (SyntaxFacts.IsCheckedOperator(method.Name)) return "";
        var head = method.MethodKind switch
        {
            MethodKind.Ordinary or MethodKind.DelegateInvoke => $"method {method.Name}",
            MethodKind.Conversion => method.Name == WellKnownMemberNames.ImplicitConversionName ? "conversion implicit" : "conversion explicit",
            MethodKind.UserDefinedOperator => $"operator \"{SyntaxFacts.GetText(SyntaxFacts.GetOperatorKind(method.Name))}\"",
            _ => null,
        };
        if (head is null) return "";
        return $"{head}{MemberFlags(method)}{TypeParameters(method.TypeParameters)}{parameters}:{Reference(method.ReturnType)};";
    }

    static string MemberFlags(ISymbol member)
    {
        var constant = member is IFieldSymbol { IsConst: true };
        var final = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { IsIndexer: false, SetMethod: null, ReturnsByRef: false };
        var overridable = (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;
        return Flags((member.IsStatic, 's'), (final || constant, 'f'), (constant, 'c'), (overridable, 'v'), (member.IsOverride, 'o'), (member.IsAbstract, 'a'));
    }

    static string Parameters(IEnumerable<IParameterSymbol> parameters, bool extension = false) =>
        $"({string.Join(",", parameters.Select(parameter => Parameter(parameter, extension && parameter.Ordinal == 0)))})";

    static string Parameter(IParameterSymbol parameter, bool receiver)
    {
        var byReference = parameter.RefKind is not (RefKind.None or RefKind.In);
        var flags = Flags((parameter.IsOptional, 'd'), (parameter.IsParams, 'p'), (byReference, 'r'), (receiver, 't'));
        return $"{parameter.Name}{flags}:{Reference(parameter.Type)}";
    }

    static string Flags(params (bool IsSet, char Letter)[] flags)
    {
        var letters = string.Concat(flags.Where(flag => flag.IsSet).Select(flag => flag.Letter));
        return letters == "" ? "" : $"/{letters}";
    }

    static string TypeParameters(IEnumerable<ITypeParameterSymbol> parameters) =>
        List("<", parameters.Select(parameter => string.Join(":", [parameter.Name, .. parameter.ConstraintTypes.Select(Reference)])), ">");

    static string Reference(ITypeSymbol type) => type switch
    {
        _ when Primitives.TryGetValue(type.SpecialType, out var primitive) => primitive,
        IArrayTypeSymbol array => $"{Reference(array.ElementType)}[]",
        IPointerTypeSymbol pointer => $"{Reference(pointer.PointedAtType)}*",
        ITypeParameterSymbol parameter => parameter.Name,
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable => $"{Reference(nullable.TypeArguments[0])}?",
        INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple => List("(", tuple.TupleElements.Select(TupleElement), ")"),
        INamedTypeSymbol named => FullName(named) + List("<", named.TypeArguments.Select(Reference), ">"),
        _ => "!",
    };

    static string TupleElement(IFieldSymbol element) =>
        $"{(element.IsExplicitlyNamedTupleElement ? element.Name : "")}:{Reference(element.Type)}";

    static string FullName(ISymbol symbol) =>
        symbol is INamespaceSymbol { IsGlobalNamespace: true } ? "" : $"{FullName(symbol.ContainingSymbol)}.{symbol.Name}";

    /// <summary>Nothing at all where there are no items.</summary>
    static string List(string open, IEnumerable<string> items, string close) =>
        items.Any() ? open + string.Join(",", items) + close : "";
}
