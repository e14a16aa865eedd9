import com.sun.source.util.JavacTask;
import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.ToolProvider;

/**
 * Prints a line for each class in the packages and classes that the arguments name, and for each of their supertypes:
 * its package, a space, and its declaration in the form of server/src/languages/signatures/format.ts.
 * It asks javac rather than reflection, which cannot tell a constant from a field such as File.separatorChar.
 */
public class Signatures {
    static final JavacTask JAVAC = (JavacTask) ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, null, List.of("--release", "17"), null, null);
    static final Elements ELEMENTS = JAVAC.getElements();
    static final Types TYPES = JAVAC.getTypes();
    static final TypeElement OBJECT = ELEMENTS.getTypeElement("java.lang.Object");

    static final Map<TypeKind, String> PRIMITIVES = Map.of(
            TypeKind.BOOLEAN, "boolean", TypeKind.BYTE, "int8", TypeKind.SHORT, "int16", TypeKind.CHAR, "char",
            TypeKind.INT, "int32", TypeKind.LONG, "int64", TypeKind.FLOAT, "float32", TypeKind.DOUBLE, "float64",
            TypeKind.VOID, "void");

    static final Deque<TypeElement> pending = new ArrayDeque<>();

    public static void main(String[] names) {
        for (String name : names) pending.addAll(classesNamed(name));
        Set<TypeElement> printed = new HashSet<>();
        while (!pending.isEmpty()) {
            TypeElement type = pending.remove();
            if (!isVisible(type) || !printed.add(type)) continue;
            System.out.println(ELEMENTS.getPackageOf(type).getQualifiedName() + " " + declaration(type));
        }
    }

    static List<TypeElement> classesNamed(String name) {
        TypeElement type = ELEMENTS.getTypeElement(name);
        if (type != null) return List.of(type);
        PackageElement found = ELEMENTS.getPackageElement(ELEMENTS.getModuleElement("java.base"), name);
        if (found == null) found = ELEMENTS.getPackageElement(name);
        return ElementFilter.typesIn(Objects.requireNonNull(found, name).getEnclosedElements());
    }

    static boolean has(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }

    static boolean isVisible(Element element) {
        return has(element, Modifier.PUBLIC) || has(element, Modifier.PROTECTED);
    }

    static String declaration(TypeElement type) {
        List<DeclaredType> bases = new ArrayList<>();
        List<TypeElement> owners = new ArrayList<>(List.of(type));
        collectSupertypes(type.asType(), bases, owners);
        for (DeclaredType base : bases) pending.add(outermost(base.asElement()));
        String form = type.getKind() == ElementKind.ENUM ? "enum" : type.getKind().isInterface() ? "interface" : "class";
        String flags = commonFlags(type) + (form.equals("class") && has(type, Modifier.ABSTRACT) ? "a" : "");
        return form + " " + type.getSimpleName() + flagged(flags) + typeParameters(type)
                + list(":", bases.stream().map(Signatures::reference).distinct(), "")
                + "{" + members(type, owners) + "}";
    }

    static TypeElement outermost(Element type) {
        return type.getEnclosingElement() instanceof TypeElement outer ? outermost(outer) : (TypeElement) type;
    }

    /** A supertype that users cannot name hands its members, and its own supertypes, to the subtype. */
    static void collectSupertypes(TypeMirror type, List<DeclaredType> bases, List<TypeElement> hidden) {
        for (TypeMirror supertype : TYPES.directSupertypes(type)) {
            TypeElement element = (TypeElement) TYPES.asElement(supertype);
            if (element.equals(OBJECT)) continue;
            if (isVisible(element) && isVisible(outermost(element))) {
                bases.add((DeclaredType) supertype);
            } else {
                hidden.add(element);
                collectSupertypes(supertype, bases, hidden);
            }
        }
    }

    static String members(TypeElement type, List<TypeElement> owners) {
        Map<String, String> members = new LinkedHashMap<>();
        for (TypeElement owner : owners) {
            for (Element member : owner.getEnclosedElements()) {
                if (!isVisible(member) || (owner != type && member.getKind() == ElementKind.CONSTRUCTOR)) continue;
                if (member instanceof TypeElement nested) {
                    members.putIfAbsent("class " + nested.getSimpleName(), declaration(nested));
                    continue;
                }
                TypeMirror seen = TYPES.asMemberOf((DeclaredType) type.asType(), member);
                if (member instanceof ExecutableElement method) {
                    String signature = erasedSignature(method, seen);
                    members.putIfAbsent(signature, method(type, method, (ExecutableType) seen));
                } else {
                    members.putIfAbsent("field " + member.getSimpleName(), field((VariableElement) member, seen));
                }
            }
        }
        return String.join("", members.values());
    }

    static String erasedSignature(Element method, TypeMirror type) {
        Stream<String> parameters = ((ExecutableType) type).getParameterTypes().stream()
                .map(parameter -> reference(TYPES.erasure(parameter)));
        return method.getSimpleName() + list("(", parameters, ")");
    }

    static String field(VariableElement field, TypeMirror type) {
        String role = field.getKind() == ElementKind.ENUM_CONSTANT ? "enumMember " : "field ";
        return role + field.getSimpleName() + flagged(commonFlags(field)) + ":" + reference(type) + value(field) + ";";
    }

    static String value(VariableElement field) {
        Object value = field.getConstantValue();
        if (value == null || value instanceof String) return "";
        if (value instanceof Float number) value = number.doubleValue();
        if (value instanceof Character character) value = (int) character;
        return "=" + reference(field.asType()) + ":" + value;
    }

    static String method(TypeElement owner, ExecutableElement method, ExecutableType type) {
        List<? extends TypeMirror> types = type.getParameterTypes();
        String parameters = IntStream.range(0, types.size())
                .mapToObj(at -> (method.isVarArgs() && at == types.size() - 1 ? "/p:" : ":") + reference(types.get(at)))
                .collect(Collectors.joining(",", typeParameters(method) + "(", ")"));
        if (method.getKind() == ElementKind.CONSTRUCTOR) return "constructor " + parameters + ";";
        boolean overridable = !has(method, Modifier.STATIC) && !has(method, Modifier.FINAL) && !has(owner, Modifier.FINAL);
        boolean isAbstract = has(method, Modifier.ABSTRACT) && !redeclaresObject(method);
        String flags = commonFlags(method) + (overridable ? "v" : "") + (isAbstract ? "a" : "");
        return "method " + method.getSimpleName() + flagged(flags) + parameters + ":" + reference(type.getReturnType()) + ";";
    }

    /** Comparator.equals does not count against Comparator being a functional interface. */
    static boolean redeclaresObject(ExecutableElement method) {
        String signature = erasedSignature(method, method.asType());
        return ElementFilter.methodsIn(OBJECT.getEnclosedElements()).stream()
                .anyMatch(own -> has(own, Modifier.PUBLIC) && erasedSignature(own, own.asType()).equals(signature));
    }

    static String commonFlags(Element element) {
        return (has(element, Modifier.STATIC) ? "s" : "") + (has(element, Modifier.FINAL) ? "f" : "");
    }

    static String flagged(String flags) {
        return flags.isEmpty() ? "" : "/" + flags;
    }

    static String typeParameters(Parameterizable generic) {
        return list("<", generic.getTypeParameters().stream().map(Signatures::typeParameter), ">");
    }

    static String typeParameter(TypeParameterElement parameter) {
        return parameter.getSimpleName() + parameter.getBounds().stream()
                .filter(bound -> !OBJECT.equals(TYPES.asElement(bound)))
                .map(bound -> ":" + reference(bound))
                .collect(Collectors.joining());
    }

    static String reference(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> reference(((ArrayType) type).getComponentType()) + "[]";
            case TYPEVAR -> TYPES.asElement(type).getSimpleName().toString();
            case WILDCARD -> wildcard((WildcardType) type);
            case DECLARED -> classReference((DeclaredType) type);
            default -> Objects.requireNonNull(PRIMITIVES.get(type.getKind()), type.toString());
        };
    }

    static String wildcard(WildcardType type) {
        if (type.getExtendsBound() != null) return "?+" + reference(type.getExtendsBound());
        return type.getSuperBound() == null ? "?" : "?-" + reference(type.getSuperBound());
    }

    static String classReference(DeclaredType type) {
        String name = ((TypeElement) type.asElement()).getQualifiedName().toString();
        if (name.equals("java.lang.String")) return "string";
        return "." + name + list("<", type.getTypeArguments().stream().map(Signatures::reference), ">");
    }

    /** Nothing at all where there are no items. */
    static String list(String open, Stream<String> items, String close) {
        String text = items.collect(Collectors.joining(","));
        return text.isEmpty() ? "" : open + text + close;
    }
}
