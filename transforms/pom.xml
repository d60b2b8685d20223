<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.legato</groupId>
    <artifactId>legato-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>legato-transforms</artifactId>
  <name>Legato transforms</name>
  <description>Legendre polynomials, Gauss rules and discrete Legendre transforms.</description>

  <dependencies>
    <dependency>
      <groupId>dev.legato</groupId>
      <artifactId>legato-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
