// Compiles and runs one expression a line, and prints the type and value of each.
// The argument is the folder of the framework's reference assemblies.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

static class Evaluator
{
    static void Main(string[] args)
    {
        var references = new[] { MetadataReference.CreateFromFile(Path.Combine(args[0], "System.Runtime.dll")) };
        var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8).ReadToEnd().Split('\n');
        foreach (var batch in input.Chunk(2000)) Console.WriteLine(string.Join("\n", Evaluate(batch, references)));
    }

    static string[] Evaluate(string[] expressions, MetadataReference[] references)
    {
        var results = new string[expressions.Length];
        while (true)
        {
            var image = new MemoryStream();
            var emitted = Compile(expressions, results, references).Emit(image);
            if (emitted.Success)
            {
                var cases = Assembly.Load(image.ToArray()).GetType("Cases");
                return results.Select((result, index) => result ?? Run(cases.GetMethod($"At{index}"))).ToArray();
            }
            var errors = emitted.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error);
            foreach (var error in errors) results[error.Location.GetLineSpan().StartLinePosition.Line - 1] ??= $"rejected {error.Id}";
        }
    }

    /// Leaves out the expressions that have a result. `Box` gives an expression no type to aim at.
    static CSharpCompilation Compile(string[] expressions, string[] results, MetadataReference[] references)
    {
        var lines = expressions.Select((text, index) => results[index] == null ? $"public static object At{index}() => Box({text});" : "");
        var source = $"using System; static class Cases {{ static object Box<T>(T x) => x;\n{string.Join("\n", lines)}\n}}";
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 0);
        return CSharpCompilation.Create("Cases", [CSharpSyntaxTree.ParseText(source)], references, options);
    }

    static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(sbyte)] = "sbyte", [typeof(byte)] = "byte", [typeof(short)] = "short", [typeof(ushort)] = "ushort",
        [typeof(int)] = "int", [typeof(uint)] = "uint", [typeof(long)] = "long", [typeof(ulong)] = "ulong",
        [typeof(decimal)] = "decimal",
    };

    static string Run(MethodInfo method)
    {
        try
        {
            return method.CreateDelegate<Func<object>>()() switch
            {
                bool x => x ? "bool true" : "bool false",
                char x => $"char {(int)x}",
                float x => float.IsNaN(x) ? "float NaN" : $"float 0x{BitConverter.SingleToInt32Bits(x):X8}",
                double x => double.IsNaN(x) ? "double NaN" : $"double 0x{BitConverter.DoubleToInt64Bits(x):X16}",
                var x => $"{Keywords.GetValueOrDefault(x.GetType(), x.GetType().Name)} {x}",
            };
        }
        catch (Exception error)
        {
            return $"throws {error.GetType().Name}";
        }
    }
}
