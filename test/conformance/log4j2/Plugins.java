import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.*;
import java.util.*;
import java.util.stream.*;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.plugins.*;
import org.apache.logging.log4j.core.config.plugins.processor.*;
import org.apache.logging.log4j.core.config.plugins.validation.constraints.Required;

/** Prints, as JSON, what each of Log4j's own plugins takes. One whose library is missing has only its name. */
public class Plugins {
  record Input(AnnotatedElement annotated, String name, Class<?> type, Object initial) {}

  public static void main(String[] args) throws Exception {
    PluginCache cache = new PluginCache();
    cache.loadCacheFiles(ClassLoader.getSystemResources(PluginProcessor.PLUGIN_CACHE_FILE));
    Map<String, Map<String, Object>> table = new TreeMap<>();
    Map<String, Class<?>> classes = new HashMap<>();
    Set<Class<?>> wanted = new HashSet<>();
    for (PluginEntry entry : cache.getCategory("core").values()) {
      try {
        Class<?> type = Class.forName(entry.getClassName(), false, Plugins.class.getClassLoader());
        String name = type.getAnnotation(Plugin.class).name();
        Map<String, Object> row = new LinkedHashMap<>();
        table.put(name, row);
        classes.put(name, type);
        row.put("element", entry.getName().toLowerCase());
        PluginAliases aliases = type.getAnnotation(PluginAliases.class);
        if (aliases != null) row.put("aliases", String.join(" ", aliases.value()));
        describe(inputs(type), row, wanted);
      } catch (LinkageError | InvocationTargetException missing) {
        if (table.keySet().stream().noneMatch(entry.getKey()::equalsIgnoreCase)) table.put(entry.getKey(), new HashMap<>());
      }
    }
    classes.forEach((name, type) -> table.get(name).put("is", wanted.stream()
        .filter(each -> each.isAssignableFrom(type)).map(Class::getSimpleName).sorted().collect(Collectors.joining(" "))));
    System.out.println(new ObjectMapper().writeValueAsString(table));
  }

  static List<Input> inputs(Class<?> plugin) throws Exception {
    List<Input> inputs = new ArrayList<>();
    for (Method method : plugin.getDeclaredMethods()) {
      if (!method.isAnnotationPresent(PluginBuilderFactory.class)) continue;
      method.setAccessible(true);
      Object builder = method.invoke(null);
      for (Class<?> type = builder.getClass(); type != null; type = type.getSuperclass())
        for (Field field : type.getDeclaredFields()) {
          field.setAccessible(true);
          inputs.add(new Input(field, field.getName(), field.getType(), field.get(builder)));
        }
      return inputs;
    }
    for (Method method : plugin.getDeclaredMethods())
      if (method.isAnnotationPresent(PluginFactory.class))
        for (Parameter each : method.getParameters()) inputs.add(new Input(each, "", each.getType(), null));
    return inputs;
  }

  static void describe(List<Input> inputs, Map<String, Object> row, Set<Class<?>> wanted) {
    Map<String, String> attributes = new TreeMap<>(), children = new LinkedHashMap<>();
    for (Input input : inputs) {
      AnnotatedElement on = input.annotated;
      String required = on.isAnnotationPresent(Required.class) && input.initial == null ? "!" : "", name = null;
      if (on.isAnnotationPresent(PluginElement.class)) {
        children.put(on.getAnnotation(PluginElement.class).value(), input.type.getSimpleName() + required);
        wanted.add(input.type.isArray() ? input.type.getComponentType() : input.type);
      }
      if (on.isAnnotationPresent(PluginAttribute.class)) name = on.getAnnotation(PluginAttribute.class).value();
      if (on.isAnnotationPresent(PluginValue.class)) name = on.getAnnotation(PluginValue.class).value();
      if (on.isAnnotationPresent(PluginBuilderAttribute.class)) name = on.getAnnotation(PluginBuilderAttribute.class).value();
      if (name == null) continue;
      name = name.isEmpty() ? input.name : name;
      if (on.isAnnotationPresent(PluginAliases.class)) name += " " + String.join(" ", on.getAnnotation(PluginAliases.class).value());
      attributes.put(name, kind(input.type) + required);
    }
    row.put("attributes", attributes);
    row.put("children", children);
  }

  static String kind(Class<?> type) {
    if (type == Level.class) return "level";
    if (type == boolean.class || type == Boolean.class) return "boolean";
    if (List.of(int.class, long.class, Integer.class, Long.class).contains(type)) return "integer";
    if (type.isEnum()) return Stream.of(type.getEnumConstants()).map(each -> ((Enum<?>) each).name()).collect(Collectors.joining("|"));
    return "text";
  }
}
