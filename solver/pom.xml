<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.legato</groupId>
    <artifactId>legato-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>legato-solver</artifactId>
  <name>Legato solver</name>
  <description>The spectral Galerkin solver.</description>

  <dependencies>
    <dependency>
      <groupId>dev.legato</groupId>
      <artifactId>legato-transforms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.legato</groupId>
      <artifactId>legato-sparse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
