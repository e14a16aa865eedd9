import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.type.*;
import javax.tools.*;

/** Prints what javac makes of the arithmetic in the files named on standard input. compiler.ts has the format. */
public class Arithmetic extends TreePathScanner<Void, Void> {
  private static final Map<String, String> OPERATORS = pairs(
      "PLUS + MINUS - MULTIPLY * DIVIDE / REMAINDER % LEFT_SHIFT << RIGHT_SHIFT >> UNSIGNED_RIGHT_SHIFT >>> AND & OR | "
          + "XOR ^ LESS_THAN < GREATER_THAN > LESS_THAN_EQUAL <= GREATER_THAN_EQUAL >= EQUAL_TO == NOT_EQUAL_TO != "
          + "UNARY_PLUS + UNARY_MINUS - BITWISE_COMPLEMENT ~");
  private static final Map<String, String> KINDS = pairs(
      "BYTE int8 SHORT int16 CHAR char INT int32 LONG int64 FLOAT float32 DOUBLE float64");

  private final JavacTask task;
  private final Trees trees;
  private final CompilationUnitTree unit;
  private final CharSequence text;
  private final PrintWriter out;

  private Arithmetic(JavacTask task, CompilationUnitTree unit, PrintWriter out) throws IOException {
    this.task = task;
    this.trees = Trees.instance(task);
    this.unit = unit;
    this.text = unit.getSourceFile().getCharContent(true);
    this.out = out;
  }

  /** The arguments are further options for javac. */
  public static void main(String[] args) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticListener<JavaFileObject> silent = diagnostic -> {};
    StandardJavaFileManager files = compiler.getStandardFileManager(silent, null, StandardCharsets.UTF_8);
    List<String> paths = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    List<String> options = new ArrayList<>(List.of(args));
    options.addAll(List.of("-proc:none", "-XDallowStringFolding=false", "-XDshould-stop.ifError=ATTR"));
    JavacTask task =
        (JavacTask) compiler.getTask(null, files, silent, options, null, files.getJavaFileObjectsFromStrings(paths));
    Iterable<? extends CompilationUnitTree> units = task.parse();
    task.analyze();
    try (PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
      for (CompilationUnitTree unit : units) {
        out.println("file\t" + Path.of(unit.getSourceFile().toUri()));
        new Arithmetic(task, unit, out).scan(unit, null);
      }
    }
  }

  @Override
  public Void visitBinary(BinaryTree tree, Void unused) {
    print(OPERATORS.get(tree.getKind().name()), tree, tree.getLeftOperand(), tree.getRightOperand());
    return super.visitBinary(tree, unused);
  }

  @Override
  public Void visitCompoundAssignment(CompoundAssignmentTree tree, Void unused) {
    String operator = OPERATORS.get(tree.getKind().name().replace("_ASSIGNMENT", ""));
    print(operator + "=", tree, tree.getVariable(), tree.getExpression());
    return super.visitCompoundAssignment(tree, unused);
  }

  @Override
  public Void visitUnary(UnaryTree tree, Void unused) {
    print(OPERATORS.get(tree.getKind().name()), tree, tree.getExpression());
    return super.visitUnary(tree, unused);
  }

  /** javac reads the sign of a decimal integer as a part of the literal. */
  @Override
  public Void visitLiteral(LiteralTree tree, Void unused) {
    if (end(tree) < 0 || text.charAt(start(tree)) != '-') return null;
    int digits = end(tree);
    while (Character.isJavaIdentifierPart(text.charAt(digits - 1))) digits--;
    out.println("-\t" + describe(tree) + "\t" + digits + "\t" + end(tree) + "\t" + typeOf(tree));
    return null;
  }

  private void print(String operator, Tree whole, ExpressionTree... operands) {
    if (operator == null || end(whole) < 0) return;
    StringBuilder line = new StringBuilder(operator + "\t" + describe(whole));
    for (ExpressionTree operand : operands) {
      while (operand instanceof ParenthesizedTree parenthesized) operand = parenthesized.getExpression();
      line.append('\t').append(describe(operand));
    }
    out.println(line);
  }

  private String describe(Tree tree) {
    return start(tree) + "\t" + end(tree) + "\t" + typeOf(tree);
  }

  private int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree);
  }

  private int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree);
  }

  private String typeOf(Tree tree) {
    TypeMirror type = trees.getTypeMirror(new TreePath(getCurrentPath(), tree));
    if (type == null || Set.of(TypeKind.ERROR, TypeKind.NONE, TypeKind.OTHER).contains(type.getKind())) return "?";
    while (type instanceof TypeVariable variable) type = variable.getUpperBound();
    return KINDS.getOrDefault(unboxed(type).getKind().name(), type.toString());
  }

  private TypeMirror unboxed(TypeMirror type) {
    try {
      return task.getTypes().unboxedType(type);
    } catch (IllegalArgumentException notBoxed) {
      return type;
    }
  }

  private static Map<String, String> pairs(String list) {
    Map<String, String> map = new HashMap<>();
    String[] words = list.split(" ");
    for (int i = 0; i < words.length; i += 2) map.put(words[i], words[i + 1]);
    return map;
  }
}
