package org.stormcal.site;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The built update site, and stand-ins for what it asks of KNIME. */
final class Site {
  static final Path ROOT = Path.of(System.getProperty("stormcal.root"));
  static final Path ZIP = Path.of(System.getProperty("stormcal.site"));

  private Site() {}

  /** Returns every file in the zip and in the archives within it, named like {@code a.jar!/b}. */
  static Map<String, byte[]> files() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    unpack("", Files.readAllBytes(ZIP), files);
    return files;
  }

  private static void unpack(String prefix, byte[] archive, Map<String, byte[]> files)
      throws IOException {
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.isDirectory()) {
          byte[] content = in.readAllBytes();
          String name =
              prefix + entry.getName().replaceFirst("^(plugins|features)/.*\\.jar$", "$1");
          files.put(name, content);
          if (entry.getName().matches(".*\\.(jar|zip|whl)")) {
            unpack(name + "!/", content, files);
          }
        }
      }
    }
  }

  /** Writes an empty bundle for each of KNIME's that StormCal requires. */
  static List<Path> standIns(Path folder, String version) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String name : List.of("org.knime.core", "org.knime.core.ui", "org.knime.time")) {
      jars.add(emptyBundle(folder, name, version, Map.of()));
    }
    return jars;
  }

  static Path emptyBundle(Path folder, String name, String version, Map<String, String> more)
      throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", name);
    headers.putValue("Bundle-Version", version);
    more.forEach(headers::putValue);
    Path jar = Files.createDirectories(folder).resolve(name + "_" + version + ".jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
