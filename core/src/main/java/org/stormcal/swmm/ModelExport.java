package org.stormcal.swmm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a model at a point for plain SWMM, with copies of the files that it reads. */
public final class ModelExport {
  private ModelExport() {}

  /**
   * Returns the edited model. Files that it saves get names of their own beside it, so that running
   * it overwrites nothing of the original's.
   *
   * @param target where the caller will write it
   * @param dataFolder where the files that it reads are copied to
   */
  public static byte[] prepare(Variation variation, double[] point, Path target, Path dataFolder)
      throws IOException {
    Model model = variation.model();
    String stem = portable(target.getFileName().toString().replaceFirst("\\.inp$", ""));
    String way =
        target.resolveSibling("").relativize(dataFolder).toString().replace('\\', '/') + "/";
    List<Edit> edits = new ArrayList<>();
    Set<Path> written = new HashSet<>();
    for (FileReference reference : model.references()) {
      DataFile data = reference.data();
      if (data == null) {
        continue;
      }
      RainScaling.RainFile rain = variation.rain().files().get(reference);
      String prefix =
          rain == null
              ? data.hash().substring(0, 8)
              : stem + "-" + rain.name().substring(rain.name().length() - 10);
      Path copy =
          Files.createDirectories(dataFolder).resolve(prefix + "-" + portable(reference.written()));
      edits.add(reference.renamed(way + copy.getFileName()));
      if (!written.add(copy)) {
        continue;
      }
      if (rain != null) {
        Files.writeString(copy, rain.edited(point), ISO_8859_1);
      } else if (!Files.exists(copy) || !Fingerprint.of(copy).equals(data.hash())) {
        data.copyTo(copy);
      }
    }
    for (Row row : model.file().rows(Section.FILES)) {
      if (row.says(0, "SAVE") && row.size() > 2) {
        edits.add(saved(row, 2, stem));
      }
    }
    for (Row row : model.file().rows(Section.LID_USAGE)) {
      if (row.size() > Model.LID_REPORT && !row.text(Model.LID_REPORT).equals("*")) {
        edits.add(saved(row, Model.LID_REPORT, stem));
      }
    }
    edits.addAll(variation.fields().edits(point));
    return model.file().edited(edits).getBytes(ISO_8859_1);
  }

  private static Edit saved(Row row, int column, String stem) {
    return row.replace(column, '"' + stem + "-" + portable(row.text(column)) + '"');
  }

  /** Returns a path's last part in the characters that every system and code page has. */
  private static String portable(String path) {
    String name =
        path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
            .replaceAll("[^\\w.-]", "_");
    return name.substring(Math.max(0, name.length() - 60));
  }
}
