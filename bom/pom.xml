<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: whoever imports this would inherit the parent's versions of other libraries too. -->
  <groupId>dev.legato</groupId>
  <artifactId>legato-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>

  <name>Legato BOM</name>
  <description>The versions of Legato's libraries that belong together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.legato</groupId>
        <artifactId>legato-core</artifactId>
        <version>${project.version}</version>
      </dependency>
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
      <dependency>
        <groupId>dev.legato</groupId>
        <artifactId>legato-solver</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.legato</groupId>
        <artifactId>legato-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.legato</groupId>
        <artifactId>legato-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
